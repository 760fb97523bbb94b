-- One row per card scorecard and fold of the training sample, and their mean (paper 3, table 3).
{{ payback.mart() }}

select
    scorecard,
    fold,
    accounts,
    gini,
    gini_deviation,
    gini_gain,
    delong_chi_square,
    delong_p_value,
    fold = 'all' as is_total
from {{ payback.fitted("card", "card_folds") }} as fitted
