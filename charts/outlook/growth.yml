queries:
  lending: select month, new_lending from growth_plan where scenario = $scenario order by month
  balances: |
    select
        month,
        unnest(['With new lending', 'Today’s accounts alone']) as kind,
        unnest([balance, closing_balance]) as owed
    from growth_plan
    left join book_projection using (scenario, month)
    where scenario = $scenario
    order by month
charts:
  - {title: Owed at the month’s end, type: line, query: balances, x: month, x_format: month, y: owed, y_format: money, series: kind, dashed: [Today’s accounts alone]}
  - {title: New lending in the month, type: columns, query: lending, x: month, x_format: month, y: new_lending, y_format: money}
