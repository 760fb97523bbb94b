-- One row per risk, model and month on book: the baseline hazard of paper 4, eq. 2.
{{ payback.mart() }}

select risk, model, month_on_book, hazard, loans_at_risk, events, is_observed
from {{ payback.fitted("loan", "baselines") }} as fitted
