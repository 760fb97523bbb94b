queries:
  curves: |
    select 'Month ' || control_month as control, customer_share::double as share, share_of_total
    from concentration_curves
    where measure = 'cumulative_profit' and population = 'all' and share_of_total is not null
    order by control_month, customer_share
rows:
  - type: line
    query: curves
    x: share
    y: share_of_total
    color: control
    x_label: "% of customers, most profitable first"
    y_label: "% of cumulative profit"
    height: 340
    style:
      axis_x: {labels: {format: percent_whole}}
      axis_y: {labels: {format: percent_whole}}
