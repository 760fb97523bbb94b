-- One row per account and statement month of the book. Amounts are exact decimals. Where plain
-- statements give no arrears, a loan's are derived.
-- depends_on: {{ ref("stg_payback__arrears") }}
{{ config(materialized="view") }}
{%- set book = payback.loaded_book() %}

{% if book.shape == "statements" and "found_no_arrears" in book.columns -%}
    select
        account_id,
        month_index,
        balance,
        {{ payback.flows() | join(", ") }},
        minimum_due,
        greatest(
            days_past_due,
            case when balance > 0 or written_off > 0 then days_late else 0 * days_late end
        ) as days_past_due,
        block_code
    from {{ payback.statement_rows() }}
    left join {{ ref("stg_payback__arrears") }} using (account_id, month_index)
{%- else -%} select * from {{ payback.statement_rows() }}
{%- endif %}
where {{ payback.is_before_part_month("month_index") }}
