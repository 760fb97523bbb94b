-- One row per attribute of the book.
{{ config(materialized="view") }}

select distinct attribute, kind, is_derived
from {{ ref("int_payback__attributes") }}
