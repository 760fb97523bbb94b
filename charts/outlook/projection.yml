queries:
  months: |
    select month, payments, payments_lower, payments_upper, written_off, written_off_lower, written_off_upper
    from book_projection
    where scenario = $scenario
    order by month
charts:
  - &month {title: Payments, type: line, query: months, x: month, x_format: month, y: payments, y_format: money, low: payments_lower, high: payments_upper}
  - {<<: *month, title: Write-offs, y: written_off, low: written_off_lower, high: written_off_upper}
