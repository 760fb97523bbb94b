queries:
  months: |
    select month, amount, amount_lower, amount_upper, cumulative_amount, cumulative_amount_lower, cumulative_amount_upper
    from funding_forecast
    order by month
charts:
  - &month {title: In the month, type: line, query: months, x: month, x_format: month, y: amount, y_format: money, low: amount_lower, high: amount_upper}
  - {<<: *month, title: Running total, y: cumulative_amount, low: cumulative_amount_lower, high: cumulative_amount_upper}
