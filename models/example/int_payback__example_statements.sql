-- One row per simulated account and month: the `statements` input.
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
    cast(days_past_due as integer) as days_past_due,
    block_code
from statements
