queries:
  deciles: |
    select words(scorecard) as scorecard, predicted, observed
    from scorecard_calibration
    where sample = 'holdout'
    order by scorecard_order(scorecard_calibration.scorecard), decile
  diagonal: select * from (values (0.0::double, 0.0::double), (1, 1)) as ends (predicted, observed)
  totals: |
    select
        words(scorecard) as "Scorecard",
        as_number(sum(customers), 0) as "Customers or cards",
        as_rate(sum(predicted * customers) / sum(customers)) as "Predicted",
        as_rate(sum(observed * customers) / sum(customers)) as "Observed",
        as_number(100 * max(abs(predicted - observed)), 1) as "Widest gap (percentage points)",
        count_if(predicted not between observed_lower and observed_upper) || ' of ' || count(*)
            as "Tenths outside their interval"
    from scorecard_calibration
    where sample = 'holdout'
    group by scorecard_calibration.scorecard
    order by scorecard_order(scorecard_calibration.scorecard)
rows:
  - type: scatter
    query: deciles
    x: predicted
    y: observed
    color: scorecard
    x_label: Predicted (%)
    y_label: Observed (%)
    height: 420
    layers:
      - type: line
        query: diagonal
        y: observed
        label: Perfect calibration
        style: {marks: {line: {stroke: {color: "#8a8c8f", width: 1}}}}
    style:
      axis_x: {labels: {format: percent_whole}}
      axis_y: {labels: {format: percent_whole}, scale: {continuous: {domain: [0, 1]}}}
  - type: table
    query: totals
