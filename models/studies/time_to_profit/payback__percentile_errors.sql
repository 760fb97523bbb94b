-- One row per model, segment and percentile: how far its predicted months miss (paper 1, eq. 15).
{{ payback.mart() }}

select model, segment, percentile, mean_absolute_error, is_chosen
from {{ payback.fitted("profit", "percentiles") }} as fitted
