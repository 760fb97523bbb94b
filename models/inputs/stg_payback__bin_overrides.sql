-- One row per range or value that the analyst has put in a bin. A range includes its lower bound
-- and excludes its upper; a null bound is open.
{{ config(materialized="view") }}

select attribute, bin, lower_bound, upper_bound, value, special_number, scorecard, keep
from {{ ref("stg_payback__bin_overrides_loaded") }}
where found_origin is null
