-- One row per scenario, product and coming month: the profit and loss of the open book and of the
-- planned new lending, and the funds that they need.
{{ payback.mart() }}

with

    plans as (select * from {{ ref("int_payback__plans") }}),

    gains as (
        select
            scenario,
            population,
            step,
            sum(case when plan = 'today' then - profit else profit end) as rule_gain
        from plans
        where plan in ('today', 'recommended')
        group by scenario, population, step
    ),

    -- One product's spare cash funds the other, so the book's need is shared among those short.
    planned as (
        select
            *,
            greatest(- sum(spare_cash) over whole, 0) * coalesce(
                greatest(- spare_cash, 0) / nullif(sum(greatest(- spare_cash, 0)) over whole, 0), 0
            ) as funding_need
        from plans
        where plan = '{{ payback.planned_policy() }}'
        window whole as (partition by scenario, step)
    )

select
    scenario,
    {{ payback.value_product("population") }} as product,
    month,
    cast(step as integer) as months_ahead,
    opening_balance,
    new_lending,
    purchases - new_lending as purchases,
    payments,
    written_off,
    recovered,
    balance,
    interest,
    fees,
    commission,
    costs,
    overheads,
    cost_of_funds,
    impairment,
    profit,
    opening_provision,
    provision,
    spare_cash,
    funding_need,
    plan as policy,
    coalesce(rule_gain, 0) as rule_gain
from planned
left join gains using (scenario, population, step)
