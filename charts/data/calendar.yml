queries:
  months: select month, balance, profit from calendar_profit order by month
rows:
  - cols:
      - type: line
        query: months
        title: Balance owed
        x: month
        y: balance
        x_label: Calendar month
        y_label: At month end (book currency)
      - type: line
        query: months
        title: Profit
        x: month
        y: profit
        x_label: Calendar month
        y_label: In the month (book currency)
