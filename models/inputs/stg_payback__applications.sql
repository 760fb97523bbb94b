-- One row per application in the run's currency that is to be scored.
{{ config(materialized="view") }}

select
    application_id,
    customer_id,
    {{ payback.month_index("applied_on") }} as applied_month,
    {{ payback.asked_terms("applications", "application_id") }}
