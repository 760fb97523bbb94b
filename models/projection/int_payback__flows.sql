-- Stage 4 of 5. One row per start and month: the expected flows, which are the balances weighed by
-- the chances. A debt leaves the balance here when it defaults:
-- closing_balance = opening_balance + purchases + interest + fees - payments - defaulted
{{ config(materialized="view") }}

with

    weighed as (
        select
            *,
            still_open * default_chance as defaulting,
            still_open * closing_chance as closing,
            still_open * (1 - default_chance) as performing
        from {{ ref("int_payback__balances") }}
    )

select
    start_id,
    step,
    still_open,
    defaulting,
    closing,
    still_open * owed as opening_balance,
    still_open * purchases as purchases,
    performing * interest + defaulting * default_interest as interest,
    performing * fees as fees,
    performing * (owed + purchases + interest + fees - balance)
    + closing * balance
    -- A defaulter's debt takes back the payments that its last months were expected to bring.
    + defaulting * (owed + purchases + default_interest - exposure) as payments,
    closing * balance as prepaid,
    defaulting * exposure as defaulted,
    defaulting * exposure * loss_rate as lost,
    (performing - closing) * balance as closing_balance,
    still_open * commission as commission,
    still_open * costs as costs
from weighed
