variables:
  control_month: {input: number, visible: false}
queries:
  curves: |
    select
        words(scorecard) as scorecard,
        acceptance_rate::double as accepted,
        profit,
        portfolio_return,
        average_balance_return,
        default_rate
    from acceptance_curves
    where control_month = {{ control_month }}
    order by scorecard_order(acceptance_curves.scorecard), acceptance_rate
  known: |
    select
        count(portfolio_return) > 0 as portfolio_return,
        count(average_balance_return) > 0 as average_balance_return,
        count(default_rate) > 0 as default_rate
    from acceptance_curves
    where control_month = {{ control_month }}
rows:
  - cols:
      - &amount
        type: line
        query: curves
        title: Profit
        x: accepted
        y: profit
        color: scorecard
        x_label: Acceptance rate (% of accepted applicants)
        y_label: Cumulative profit (book currency)
        height: 350
      - &share
        <<: *amount
        title: Portfolio return
        y: portfolio_return
        visible: {query: known, column: portfolio_return}
        y_label: Profit as % of the balance still owed
        style: {axis_y: {labels: {format: ".1~%"}}}
  - cols:
      - <<: *share
        title: Return on the average balance
        y: average_balance_return
        visible: {query: known, column: average_balance_return}
        y_label: Profit as % of the average balance
      - <<: *share
        title: Default rate
        y: default_rate
        visible: {query: known, column: default_rate}
        y_label: "% of customers, in the outcome window"
style:
  charts:
    axis_x: {labels: {format: percent_whole}}
