-- One row per account and column of `accounts` that could be an attribute, empty values included.
{{ config(materialized="view") }}

select account_id, field.attribute, field.kind, field.number_value, field.text_value
from {{ ref("stg_payback__accounts") }} {{ payback.for_each("attributes", "field") }}
