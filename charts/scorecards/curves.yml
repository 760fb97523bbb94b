queries:
  curves: |
    select model_name(scorecard) as name, acceptance_rate, profit, portfolio_return, average_balance_return, default_rate
    from acceptance_curves
    where control_month = $month
    order by scorecard_order(scorecard), acceptance_rate
charts:
  - &rate {title: "The holdout’s profit by month {{ month }}", type: line, query: curves, x: acceptance_rate, x_format: percent, x_label: Share accepted, y: profit, y_format: money, series: name}
  - {<<: *rate, title: "Defaulted in the first {{ settings.outcome_months }} months", y: default_rate, y_format: percent}
  - {<<: *rate, title: "Return on the average balance by month {{ month }}", y: average_balance_return, y_format: percent}
  - {<<: *rate, title: "Return on what is still owed at month {{ month }}", y: portfolio_return, y_format: percent}
