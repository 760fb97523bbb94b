-- One row per account and month, from its first statement to its last, for every product.
-- A month without a statement carries the balance forward and has no flows.
with

    accounts as (select * from {{ ref("int_payback__accounts") }}),

    calendar as (select * from {{ ref("int_payback__calendar") }}),

    statements as (
        select
            *,
            lag(balance) over by_month as previous_balance,
            lead(month_index) over by_month as next_month
        from {{ ref("stg_payback__statements") }}
        window by_month as (partition by account_id order by month_index)
    ),

    reported_months as (
        select
            account_id,
            month_index,
            true as has_statement,
            previous_balance,
            balance,
            {{ payback.flows() | join(", ") }},
            minimum_due,
            days_past_due,
            block_code
        from statements
    ),

    missing_months as (
        select
            statements.account_id,
            calendar.month_index,
            false as has_statement,
            statements.balance as previous_balance,
            statements.balance,
            {%- for flow in payback.flows() %} 0 as {{ flow }}, {%- endfor %}
            null as minimum_due,
            null as days_past_due,
            null as block_code
        from statements
        inner join
            calendar
            on statements.month_index < calendar.month_index
            and statements.next_month > calendar.month_index
        where statements.next_month > statements.month_index + 1
    ),

    months as (
        select *
        from reported_months
        union all
        select *
        from missing_months
    )

select
    accounts.customer_id,
    months.*,
    coalesce(months.days_past_due >= {{ payback.setting("default_days") }}, false)
    or months.written_off > 0 as is_in_default
from months
inner join accounts on months.account_id = accounts.account_id
