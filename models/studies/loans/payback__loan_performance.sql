-- One row per risk, model, method, sample and metric.
{{ payback.mart() }}

select risk, model, method, sample, metric, value, lower_bound, upper_bound, loans, events
from {{ payback.fitted("evaluation", "performance") }} as fitted
