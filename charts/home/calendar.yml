queries:
  months: select month, balance from calendar_profit order by month
  profits: |
    select month, profit
    from calendar_profit
    where not exists (from analyses where analysis = 'calendar_profit' and status = 'skipped')
    order by month
charts:
  - {title: Owed at the month’s end, type: line, query: months, x: month, x_format: month, y: balance, y_format: money}
  - {title: Profit in the month, type: columns, query: profits, x: month, x_format: month, y: profit, y_format: money}
