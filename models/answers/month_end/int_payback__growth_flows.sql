-- One row per scenario and month of the growth plan: the open book's spare cash, profit and
-- balance, and the same for each unit of new lending by its month on book. New accounts are like
-- up to 2,000 of those opened in the last twelve months in which the lender lent.
{%- set months = 36 %}
{#- A new card outlives the plan. #}
{%- set changes = {
    "default_effect": "default_effect + ln(greatest(default_factor, 1e-100))",
    "closing_effect": "closing_effect + ln(greatest(prepayment_factor, 1e-100))",
    "write_off_share": "stressed_write_off_share",
    "recovery_share": "stressed_recovery_share",
    "last_month": "case when product = 'revolving' then " ~ (months + 1) ~ " else last_month end",
    "steps": months + 1,
} %}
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

    opened as (
        select
            terms.*,
            coalesce(contracts.start_month, contracts.first_month) as start_month,
            max(coalesce(contracts.start_month, contracts.first_month)) over () as last_start
        from {{ ref("int_payback__value_terms") }} as terms
        inner join
            {{ ref("int_payback__contracts") }} as contracts
            on terms.account_id = contracts.account_id
        inner join plan_length on plan_length.last_step is not null
        where terms.known_at = 'now' and not terms.is_applicant
    ),

    recent as (
        select *
        from opened
        where start_month > last_start - 12
        order by {{ payback.hash_number("growth", "account_id") }}, account_id
        limit 2000
    ),

    stressed as (
        select
            recent.*, scenario, default_factor, prepayment_factor, {{ payback.stressed_workout() }}
        from recent
        inner join
            {{ ref("int_payback__scenarios") }} as scenarios
            on recent.population = scenarios.population
    ),

    new_accounts as (select scenario, {{ payback.changed_terms(changes) }} from stressed),

    projected as (
        {{ payback.project_applicants("new_accounts", ref("int_payback__opening_curves"), ["scenario", "member_id"]) }}
    ),

    cohorts as (
        select
            scenario,
            step,
            {{ payback.exact_sum(cash) }} as cash,
            {{ payback.exact_sum("value_added") }} as profit,
            {{ payback.exact_sum("closing_balance") }} as balance,
            {{ payback.exact_sum("purchases") }} as purchases
        from projected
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
where units.first_lent > 0
