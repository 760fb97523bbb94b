-- One row per application. It is scored as an account without statements, by the very same models.
{{ config(materialized="view") }}

with book as (select max(last_month) as last_month from {{ ref("int_payback__calendar") }})

select
    applications.*,
    -- Ids are trimmed on reading, so one that starts with a space is never an account's.
    concat(' ', applications.application_id) as account_id,
    coalesce(applications.applied_month, book.last_month + 1) as opened_month
from {{ ref("stg_payback__applications") }} as applications
cross join book
