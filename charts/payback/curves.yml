queries:
  curves: |
    select month_on_book, score_band as band, observed, predicted
    from time_to_profit_curves
    where sample = 'holdout' and score_band != 'all'
    order by score_band, month_on_book
rows:
  - cols:
      - &curve
        type: line
        query: curves
        title: Observed
        x: month_on_book
        y: observed
        color: band
        x_label: Month on book
        y_label: Paid back by then (% of customers)
        height: 380
        style:
          axis_y: {labels: {format: percent_whole}, scale: {continuous: {domain: [0, 1]}}}
      - <<: *curve
        title: Predicted
        y: predicted
style:
  charts:
    legend: {position: {edge: right}}
    color:
      categorical:
        palette:
          ["#8c2d04", "#c2500a", "#e67e22", "#f0a95b", "#c9b99b", "#a3b8c4", "#6baed6", "#3f8cc4", "#1f5fa3", "#0b2f63"]
