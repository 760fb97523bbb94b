-- One row per card scorecard and attribute that it or any of its folds chose (paper 3, table 2).
{{ payback.mart() }}

select
    scorecard,
    attribute,
    coefficient,
    standard_error,
    p_value,
    fold_mean,
    fold_deviation,
    folds_selected
from {{ payback.fitted("card", "card_coefficients") }} as fitted
