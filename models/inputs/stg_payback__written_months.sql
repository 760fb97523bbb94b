-- One row per account and month that the input has, before anything is derived. Postings are
-- summed, and loan totals have no months. `paid` is what went toward interest and principal.
{{ config(materialized="view") }}
{%- set book = payback.loaded_book() %}
{%- set flows = payback.posting_flows() %}
{%- set has = book.columns %}

with

    written as (
        {%- if book.shape == "transactions" %}
            select
                account_id,
                month_index,
                {%- for type, flow in flows.items() %}
                    sum(case when type = '{{ type }}' then amount end) as {{ flow }},
                {%- endfor %}
                cast(null as {{ book.money }}) as balance,
                cast(null as {{ book.money }}) as principal_paid,
                cast(null as integer) as days_past_due
            from ({{ payback.signed_postings() }}) as postings
            group by account_id, month_index
        {%- else %}
            select
                account_id,
                {{ payback.month_index(payback.if_given(book, "month", "date")) }} as month_index,
                {%- for amount in flows.values() | list + ["balance", "principal_paid"] %}
                    {{ payback.if_given(book, amount) }} as {{ amount }},
                {%- endfor %}
                coalesce(
                    {{ payback.if_given(book, "days_past_due", "integer") }},
                    30 * {{ payback.if_given(book, "months_past_due", "integer") }}
                ) as days_past_due
            from {{ ref("stg_payback__statements_loaded") }}
            where found_origin is null and {{ book.shape != "loan_totals" }}
        {%- endif %}
    )

select *, cast(coalesce(payments - coalesce(fees, 0), principal_paid + interest) as double) as paid
from written
