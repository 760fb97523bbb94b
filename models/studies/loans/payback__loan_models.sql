-- One row per risk and model that was fitted, with the cut-offs chosen on the earlier loans.
{{ payback.mart() }}

select
    risk,
    model,
    loans,
    events,
    variables,
    logistic_intercept,
    cox_cutoff,
    logistic_cutoff,
    table_cutoff,
    coalesce(shrinkage, 1) as shrinkage
from {{ payback.fitted("loan", "models") }} as fitted
