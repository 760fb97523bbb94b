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
    unseen_values > 0 as has_neutral_bin
from {{ ref("int_payback__scores") }}
where kind = 'loan_model' and account_id is not null
