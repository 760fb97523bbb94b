-- One row per loan, and per application that may be for one.
{{ config(materialized="view") }}

select account_id, customer_id, opened_month
from {{ ref("int_payback__accounts") }}
where product = 'instalment'
union all
select account_id, customer_id, opened_month
from {{ ref("int_payback__applications") }}
where coalesce(product = 'instalment', true)
