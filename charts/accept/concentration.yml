queries:
  curves: |
    select 'Month ' || control_month as control, customer_share::double as share, share_of_total
    from concentration_curves
    where measure = 'cumulative_profit' and population = 'all' and share_of_total is not null
    order by control_month, customer_share
  summary: |
    select
        'Month ' || control_month as "Control month",
        as_number(customers, 0) as "Customers",
        as_number(total, 0) as "Cumulative profit",
        as_percent(unprofitable_customers / nullif(customers, 0)) as "Unprofitable customers",
        as_number(stobachoff, 2) as "Stobachoff coefficient"
    from profit_concentration
    where measure = 'cumulative_profit' and population = 'all'
    order by control_month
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
  - type: table
    query: summary
