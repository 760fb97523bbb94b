-- One row per month in which the lender's rates or overheads change, up to payback_as_of.
-- The first row also holds before its month, so it stays even when it is dated later. A row with
-- drivers alone changes neither.
{{ config(materialized="view") }}

select
    {{ payback.month_index("month") }} as month_index,
    coalesce(annual_inflation, 0) as annual_inflation,
    coalesce(annual_cost_of_capital, 0) as annual_cost_of_capital,
    coalesce(overheads, 0) as overheads
from {{ ref("stg_payback__economics_loaded") }}
where
    found_origin is null
    and coalesce(annual_inflation, annual_cost_of_capital, overheads) is not null
