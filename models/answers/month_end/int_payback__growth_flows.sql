-- One row per scenario and month of the growth plan: the open book's spare cash, profit and
-- balance, and the same for each unit of new lending by its month on book. With no hurdle rate the
-- cost of funds is not known, and there is no plan.
{%- set months = 36 %}
{%- set cash = payback.net_cash() ~ " - monthly_hurdle * opening_balance" %}
with

    -- Loans that have run off leave only the overheads, but cards are not known beyond their life.
    plan_length as (
        select
            case
                when count(case when product = 'revolving' then 1 end) > 0
                then {{ [months, payback.card_life()] | min }}
                when count(*) > 0
                then {{ months }}
            end as last_step
        from {{ ref("int_payback__stages") }}
        where months_ago = 0
    ),

    cohorts as (
        select
            scenario,
            step,
            {{ payback.exact_sum(cash) }} as cash,
            {{ payback.exact_sum(payback.value_added("monthly_hurdle")) }} as profit,
            {{ payback.exact_sum("closing_balance") }} as balance,
            {{ payback.exact_sum("purchases") }} as purchases
        from {{ ref("int_payback__workouts") }}
        inner join {{ ref("int_payback__starts") }} using (purpose, start_id)
        where purpose = 'growth'
        group by scenario, step
    ),

    units as (
        select
            *, max(case when step = 1 then purchases end) over (partition by scenario) as first_lent
        from cohorts
    ),

    today as (
        select cast(calendar.overheads as double) as overheads, rates.monthly_hurdle
        from {{ ref("int_payback__calendar") }} as calendar
        inner join
            {{ ref("int_payback__hurdle_rates") }} as rates
            on calendar.month_index = rates.month_index
        where calendar.month_index = calendar.last_month
    ),

    open_book as (
        select
            scenario,
            step,
            {{ cash }} - overheads as cash,
            {{ payback.value_added("monthly_hurdle") }} - overheads as profit,
            opening_balance + purchases + interest + fees - payments - written_off as balance
        from {{ ref("int_payback__book_months") }}
        cross join today
        where known_at = 'now'
    )

select
    units.scenario,
    units.step,
    coalesce(open_book.cash, - today.overheads) as cash,
    coalesce(open_book.profit, - today.overheads) as profit,
    coalesce(open_book.balance, 0) as balance,
    {%- for name in ["cash", "profit", "balance"] %}
        units.{{ name }} / units.first_lent as unit_{{ name }} {{ "," if not loop.last }}
    {%- endfor %}
from units
cross join today
inner join plan_length on units.step <= plan_length.last_step
left join open_book on units.scenario = open_book.scenario and units.step = open_book.step
where units.first_lent > 0 and today.monthly_hurdle is not null
