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
    category_colors:
      band:
        values:
          "01": "#8c2d04"
          "02": "#c2500a"
          "03": "#e67e22"
          "04": "#f0a95b"
          "05": "#c9b99b"
          "06": "#a3b8c4"
          "07": "#6baed6"
          "08": "#3f8cc4"
          "09": "#1f5fa3"
          "10": "#0b2f63"
