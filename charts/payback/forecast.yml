queries:
  months: |
    select
        month,
        unnest(['Estimate', 'Lower 95% bound', 'Upper 95% bound']) as estimate,
        unnest([cumulative_amount, cumulative_amount_lower, cumulative_amount_upper]) as amount
    from funding_forecast
    order by month
rows:
  - type: line
    query: months
    x: month
    y: amount
    color: estimate
    x_label: Calendar month
    y_label: Running total (book currency)
    height: 340
