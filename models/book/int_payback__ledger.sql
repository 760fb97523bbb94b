-- One row per account and month, from its first statement to its last, for every product.
-- A month without a statement carries the balance forward and has no flows. Join the accounts to
-- leave out the statements of unknown ones.
{{ config(materialized="view") }}

with

    months as (
        select
            account_id,
            month_index,
            month_index as statement_month,
            balance,
            {{ payback.flows() | join(", ") }},
            minimum_due,
            days_past_due,
            block_code,
            is_in_default
        from {{ ref("int_payback__statements") }}
        where not is_unseen
        union all
        select
            account_id,
            month_index,
            statement_month,
            balance,
            {%- for flow in payback.flows() %} 0 as {{ flow }}, {%- endfor %}
            null as minimum_due,
            null as days_past_due,
            null as block_code,
            false as is_in_default
        from {{ ref("int_payback__missing_months") }}
    )

select *, month_index = statement_month as has_statement
from months
