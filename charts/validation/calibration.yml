variables:
  outcome: {input: text, visible: false}
queries:
  deciles: |
    with
        deciles as (
            select
                words(scorecard) as scorecard,
                judged_chance(scorecard_calibration.scorecard, predicted) as predicted,
                judged_chance(scorecard_calibration.scorecard, observed) as observed
            from scorecard_calibration
            where sample = 'holdout' and judged_outcome(scorecard_calibration.scorecard) = {{ outcome }}
        ),
        ends as (select unnest([0, max(predicted)]) as chance from deciles having count(*) > 0)
    select * from deciles
    union all
    select 'Perfect calibration', chance, chance from ends
    order by scorecard, predicted
rows:
  - type: line
    query: deciles
    x: predicted
    y: observed
    color: scorecard
    x_label: Predicted (%)
    y_label: Observed (%)
    height: 340
    style:
      axis_x: {labels: {format: ".1~%"}}
      axis_y: {labels: {format: ".1~%"}}
