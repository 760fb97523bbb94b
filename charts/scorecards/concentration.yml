queries:
  curves: |
    select 'Month ' || control_month as control, customer_share::double as share, share_of_total
    from concentration_curves
    where measure = 'cumulative_profit' and population = 'all' and share_of_total is not null
    order by control_month, customer_share
charts:
  - {title: Share of the profit, type: line, query: curves, x: share, x_format: percent, x_label: "Customers, the most profitable first", y: share_of_total, y_format: percent, series: control}
