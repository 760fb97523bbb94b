select
    model_name(scorecard) as "Scorecard",
    segment as "Segment",
    case link when 'hazard' then 'Monthly hazard' when 'logit' then 'Logistic' else 'Least squares' end as "Model",
    as_number(customers, 0) || if(is_sampled, ' (sampled)', '') as "Learned from",
    (
        select coalesce(string_agg(distinct words(attribute), ', ' order by words(attribute)), '–')
        from scorecard_points as points
        where points.scorecard = models.scorecard
            and points.segment = models.segment
            and attribute != '(constant)'
    ) as "Attributes"
from scorecard_models as models
where is_in_use
order by scorecard_order(models.scorecard), models.segment
