-- One row per input and contract column that it really had: an absent flow is not a zero one.
{{ config(materialized="view") }}

select input, column_name
from {{ ref("stg_payback__inputs") }} {{ payback.for_each("found_columns", "column_name") }}
