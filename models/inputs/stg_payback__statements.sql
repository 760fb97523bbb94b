-- One row per account and statement month of the book. Amounts are exact decimals.
{{ config(materialized="view") }}

select *
from {{ payback.statement_rows() }}
where {{ payback.is_before_part_month("month_index") }}
