queries:
  deciles: |
    with
        deciles as (
            select
                model_name(scorecard) as scorecard,
                judged_chance(scorecard_calibration.scorecard, predicted) as predicted,
                judged_chance(scorecard_calibration.scorecard, observed) as observed
            from scorecard_calibration
            where sample = 'holdout' and judged_outcome(scorecard_calibration.scorecard) = $outcome
        ),
        ends as (select unnest([0, max(predicted)]) as chance from deciles having count(*) > 0)
    select * from deciles
    union all
    select 'Perfect calibration', chance, chance from ends
    order by scorecard, predicted
charts:
  - {title: Observed against predicted, type: line, query: deciles, x: predicted, x_format: percent, x_label: Predicted, y: observed, y_format: percent, series: scorecard, dashed: [Perfect calibration], dots: true}
