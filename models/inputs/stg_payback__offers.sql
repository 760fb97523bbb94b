-- One row per offer in the run's currency that the lender has made.
{{ config(materialized="view") }}

select
    offer_id,
    offered_on,
    {{ payback.month_index("offered_on") }} as offered_month,
    was_taken,
    {{ payback.asked_terms("offers", "offer_id") }}
