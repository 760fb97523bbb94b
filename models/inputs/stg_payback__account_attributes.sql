-- One row per loaded account and column of `accounts` that could be an attribute, empty values
-- included. The arrays are spread out before any join, since a join's memory cannot hold them.
{{ config(materialized="view") }}

select account_id, field.attribute, field.kind, field.number_value, field.text_value
from {{ ref("stg_payback__accounts_loaded") }} {{ payback.for_each("attributes", "field") }}
