queries:
  months: |
    select month, cumulative_amount, cumulative_amount_lower, cumulative_amount_upper
    from funding_forecast
    order by month
  amounts: |
    select
        strftime(month, '%b %Y') as "Month",
        as_number(customers, 0) as "Customers expected",
        number_within(amount, amount_lower, amount_upper, 0) as "Amount (95% interval)",
        as_number(amount_extrapolated, 0) as "Of it, extrapolated",
        number_within(cumulative_amount, cumulative_amount_lower, cumulative_amount_upper, 0)
            as "Running total (95% interval)"
    from funding_forecast
    order by funding_forecast.month
rows:
  - type: line
    query: months
    title: First loan value covered by each month
    x: month
    y: [cumulative_amount, cumulative_amount_lower, cumulative_amount_upper]
    field_labels:
      cumulative_amount: Expected
      cumulative_amount_lower: 95% interval, lower end
      cumulative_amount_upper: 95% interval, upper end
    x_label: Calendar month
    y_label: Running total (book currency)
    height: 340
    style:
      color: {categorical: {palette: ["#16324f", "#a9bfd6", "#a9bfd7"]}}
  - type: table
    query: amounts
