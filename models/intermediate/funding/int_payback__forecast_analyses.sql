-- One row, for the funding forecast, with the reason if it was skipped.
{{ config(materialized="view") }}

with
    fit as (
        {{ payback.read_artifact(payback.fitted("forecast"), "analyses", {"reason_skipped": "text"}) }}
    )

select
    'funding_forecast' as analysis,
    coalesce(
        (select max(fit.reason_skipped) from fit),
        case
            when count(*) = 0
            then 'no customer is still open, uncovered and within the horizon when the book ends'
        end
    ) as reason_skipped
from {{ ref("payback__funding_forecast") }}
