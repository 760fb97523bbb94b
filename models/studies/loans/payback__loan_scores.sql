-- One row per loan of the book, risk and model that can score it.
{{ payback.mart() }}

select
    account_id,
    risk,
    model,
    score,
    score_group,
    linear_predictor,
    log_odds,
    logistic_probability,
    has_neutral_bin
from {{ ref("int_payback__loan_scores") }}
where account_id is not null
