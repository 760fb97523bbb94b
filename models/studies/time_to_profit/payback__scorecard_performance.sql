-- One row per scorecard in use, sample and metric.
{{ payback.mart() }}

select scorecard, sample, metric, value, lower_bound, upper_bound, accounts as observations
from {{ ref("int_payback__metrics") }}
where
    model = 'in_use'
    and segment = 'all'
    and scorecard not in (
        select others.scorecard
        from {{ ref("int_payback__scorecards") }} as others
        where others.kind != 'scorecard'
    )
