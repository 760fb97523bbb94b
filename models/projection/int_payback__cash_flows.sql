-- One row per account or applicant and month on book: the projection behind its value, with each
-- month's discount and what the month adds. This view is for analysts, and is never stored.
{{ config(materialized="view") }}

select
    purpose,
    start_id,
    terms.member_id,
    terms.known_at,
    terms.account_id,
    terms.application_id,
    starts.product,
    starts.last_step as last_month,
    starts.steps,
    starts.monthly_hurdle,
    power(1 + starts.monthly_hurdle, 1 - step) as discount,
    step,
    still_open,
    defaulting,
    closing,
    defaulted,
    prepaid,
    opening_balance,
    purchases,
    interest,
    fees,
    payments,
    written_off,
    closing_balance,
    recovered,
    commission,
    costs,
    {{ payback.value_added("monthly_hurdle") }} as value_added
from {{ ref("int_payback__workouts") }}
inner join {{ ref("int_payback__starts") }} as starts using (start_id)
inner join {{ ref("int_payback__value_terms") }} as terms on starts.member_id = terms.member_id
where {{ payback.has_purpose("account", "backtest") }}
