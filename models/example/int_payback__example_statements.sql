-- One row per simulated account and month: the `statements` input. Its loader stores it.
{{ config(enabled=payback.is_example(), materialized="view") }}

with

    statements as (
        select 'card-' as prefix, *
        from {{ ref("int_payback__example_card_statements") }}
        union all
        select 'loan-' as prefix, *
        from {{ ref("int_payback__example_loan_statements") }}
    )

select
    concat(prefix, customer) as account_id,
    {{ payback.example_date("book_month") }} as month,
    {%- for cents in ["balance"] + payback.flows() + ["minimum_due"] %}
        cast(cast({{ cents }} as bigint) * 0.01 as decimal(18, 2)) as {{ cents }},
    {%- endfor %}
    -- Payments fall due in the middle of the month, so the fourth that is missed is a default.
    cast(greatest(30 * least(months_late, 7) - 15, 0) as integer) as days_past_due,
    case
        when months_late >= 7 then 'written_off' when months_late >= 2 then 'arrears'
    end as block_code
from statements
