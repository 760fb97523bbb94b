-- One row per scorecard, period, protected attribute and group: how its scores are spread.
{{ payback.mart() }}

with

    scores as (
        select
            *,
            {{ payback.divide("sum(people) over (partition by scorecard, period, attribute, group_name order by score)", "sum(people) over (partition by scorecard, period, attribute, group_name)") }}
            as share_up_to_here
        from {{ ref("int_payback__protected_scores") }}
    )

select
    scorecard,
    period,
    attribute,
    group_name,
    cast(sum(people) as bigint) as people,
    {{ payback.divide("sum(people * score)", "sum(people)") }} as mean_score,
    min(case when share_up_to_here >= 0.1 then score end) as score_p10,
    min(case when share_up_to_here >= 0.25 then score end) as score_p25,
    min(case when share_up_to_here >= 0.5 then score end) as median_score,
    min(case when share_up_to_here >= 0.75 then score end) as score_p75,
    min(case when share_up_to_here >= 0.9 then score end) as score_p90
from scores
group by scorecard, period, attribute, group_name
