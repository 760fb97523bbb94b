-- One row per scorecard, model, segment and attribute that was tried.
{{ payback.mart() }}

select scorecard, model, segment, attribute, information_value, folds_significant, is_selected
from {{ payback.fitted(["profit", "card"], "selection") }} as fitted
