-- One row per card scorecard, fold and false positive rate: its ROC curve on the fold left out.
{{ payback.mart() }}

select
    scorecard,
    fold,
    cast(false_positive_rate as decimal(3, 2)) as false_positive_rate,
    true_positive_rate,
    fold = 'all' as is_total
from {{ payback.fitted("card", "card_roc") }} as fitted
