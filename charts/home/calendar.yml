queries:
  months: select month, sum(balance) as balance from book_history group by month order by month
  profits: select month, sum(profit) as profit from book_history where profit is not null group by month order by month
charts:
  - {title: Owed at the month’s end, type: line, query: months, x: month, x_format: month, y: balance, y_format: money}
  - {title: Profit in the month, type: columns, query: profits, x: month, x_format: month, y: profit, y_format: money}
