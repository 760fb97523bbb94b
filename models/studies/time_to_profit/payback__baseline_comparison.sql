-- One row per shape of the baseline hazard, over five folds of the training sample (paper 1,
-- table 4).
{{ payback.mart() }}

select
    baseline,
    aic,
    max_vif,
    auc,
    auc_deviation,
    parameters,
    is_chosen,
    auc_at_exit,
    auc_customer_months
from {{ payback.fitted("profit", "baselines") }} as fitted
