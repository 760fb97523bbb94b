with
    scores as (
        select
            *,
            period not in ('all', 'applications') as is_cohort,
            as_number(psi, 3) || ' (chance: ' || as_number(psi_by_chance, 3) || ')' as figure
        from score_stability
        where attribute = 'all'
    )
select
    model_name(scorecard) as "Scorecard",
    coalesce(max(figure) filter (period = 'all'), '–') as "Whole book",
    coalesce(max(figure) filter (period = 'applications'), '–') as "Applications",
    coalesce(arg_max(period || ': ' || figure, period) filter (is_cohort), '–') as "Latest cohort",
    count_if(is_cohort and psi > greatest(0.1, psi_by_chance)) || ' of ' || count_if(is_cohort)
        as "Cohorts that shifted",
    bool_or(psi > greatest(0.1, psi_by_chance)) as is_flagged
from scores
group by scores.scorecard
order by scorecard_order(scores.scorecard), scores.scorecard
