-- One row per time-to-profit model, segment, sample and metric: generic beside segmented, on the
-- same customers (paper 1, section 4.2.1).
{{ payback.mart() }}

select
    model,
    segment,
    sample,
    metric,
    value,
    lower_bound,
    upper_bound,
    accounts as observations,
    segment = 'all' and bool_or(segment != 'all') over () as is_total
from {{ ref("int_payback__metrics") }}
where scorecard = 'time_to_profit' and model != 'by_cohort'
