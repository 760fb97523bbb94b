-- One row per measure: its total in the input, in `customer_months`, and what is left out and why.
-- The input side is summed from the statements, not from the ledger that it checks, and a reshaped
-- book's from its own rows.
-- The ledger's warnings are built with it, so that no selector gives results without them.
-- depends_on: {{ ref("int_payback__ledger_problems") }}
{{ payback.mart() }}

{{ config(post_hook="{{ payback.stop_unless_reconciled(this) }}") }}

with

    customers as (select * from {{ ref("int_payback__customers") }}),

    calendar as (select * from {{ ref("int_payback__calendar") }}),

    statements as (
        select
            case
                when accounts.account_id is null
                then 'unknown_accounts'
                when not accounts.is_profit_product
                then 'other_products'
                when customers.first_month is null or statements.month_index < customers.first_month
                then 'before_first_use'
                when statements.month_index > customers.lost_month
                then 'after_statements_stop'
                else 'measured'
            end as part,
            {%- for flow in payback.flows() %}
                sum(statements.{{ flow }}) as {{ flow }},
            {%- endfor %}
            sum(
                case
                    when statements.month_index = book.last_month then statements.balance else 0
                end
            ) as closing_balance
        from {{ ref("int_payback__statements") }} as statements
        cross join (select max(last_month) as last_month from calendar) as book
        left join
            {{ ref("int_payback__accounts") }} as accounts
            on statements.account_id = accounts.account_id
        left join customers on accounts.customer_id = customers.customer_id
        group by 1
    ),

    overheads as (
        select
            case when active.month is null then 'no_active_customers' else 'measured' end as part,
            calendar.overheads
        from calendar
        left join
            (
                select distinct month from {{ ref("payback__customer_months") }} where is_active
            ) as active
            on calendar.month = active.month
    ),

    inputs as (
        {%- for measure in payback.flows() + ["closing_balance"] %}
            select '{{ measure }}' as measure, part, cast({{ measure }} as double) as amount
            from statements
            union all
        {%- endfor %}
        select 'overheads' as measure, part, overheads as amount
        from overheads
        union all
        select 'profit' as measure, part, - overheads as amount
        from overheads
        union all
        select
            'profit' as measure,
            part,
            cast(
                interest + fees + commission - costs
                {%- if payback.setting("profit_basis") == "net" %}
                    - written_off + recovered
                {%- endif %} as double
            ) as amount
        from statements
    ),

    reshaping as (
        select
            measure,
            own - case when measure = 'profit' then all_overheads else 0 end as own,
            derived
        from {{ ref("stg_payback__own_totals") }}
        cross join (select coalesce(sum(overheads), 0) as all_overheads from calendar) as book
    ),

    mart_sums as (
        select
            {%- for measure in payback.flows() + ["profit"] %}
                {{ payback.exact_sum(measure) }} as {{ measure }},
            {%- endfor %}
            {{ payback.exact_sum("overhead") }} as overheads,
            {{ payback.exact_sum("case when month = (select max(calendar.month) from calendar) then balance end") }}
            as closing_balance
        from {{ ref("payback__customer_months") }}
    ),

    mart as (
        {%- for measure in payback.flows() + ["closing_balance", "overheads", "profit"] %}
            select '{{ measure }}' as measure, coalesce({{ measure }}, 0) as total
            from mart_sums {{ "union all" if not loop.last }}
        {%- endfor %}
    )

select
    mart.measure,
    round(coalesce(max(reshaping.own), sum(inputs.amount), 0), 2) as input_total,
    round(mart.total, 2) as mart_total,
    {%- for part in ["unknown_accounts", "other_products", "before_first_use", "after_statements_stop", "no_active_customers"] %}
        round(
            sum(case when inputs.part = '{{ part }}' then inputs.amount else 0 end), 2
        ) as {{ part }},
    {%- endfor %}
    round(
        sum(case when inputs.part = 'measured' then inputs.amount else 0 end)
        + coalesce(max(reshaping.own + reshaping.derived) - coalesce(sum(inputs.amount), 0), 0)
        - mart.total,
        2
    )
    + 0 as difference,
    round(coalesce(max(reshaping.derived), 0), 2) as derived
from mart
left join inputs on mart.measure = inputs.measure
left join reshaping on mart.measure = reshaping.measure
group by mart.measure, mart.total  -- noqa: AM06
