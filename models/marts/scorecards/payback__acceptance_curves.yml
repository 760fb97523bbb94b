models:
  - name: payback__acceptance_curves
    description: >
      What the holdout customers that each scorecard would accept went on to earn: one row per
      scorecard, control month and acceptance rate. A `relative_` column is a ratio to accepting
      all, and null where that figure is not positive.
    data_tests:
      - payback.grain:
          arguments:
            key: [scorecard, control_month, acceptance_rate]
    columns:
      - name: scorecard
        description: '{{ doc("payback_scorecard") }}'
      - name: control_month
        description: '{{ doc("payback_control_month") }}'
      - name: acceptance_rate
        description: '{{ doc("payback_acceptance_rate") }}'
      - name: customers
        description: >
          The customers accepted: the rate's share, rounded up, with ties broken by a hash of the
          id.
      - name: cutoff_score
        description: The score of the last customer accepted.
      - name: cutoff_probability
        description: That customer's probability. Cut on this for a segmented scorecard.
      - name: balance
        description: Their real balance at the control month.
      - name: relative_balance
        description: That balance against accepting all.
      - name: profit
        description: Their cumulative profit.
      - name: profit_lower
        description: '{{ doc("payback_lower_bound") }}'
      - name: profit_upper
        description: '{{ doc("payback_upper_bound") }}'
      - name: portfolio_return
        description: Their cumulative profit ÷ their real balance, zero balances included.
      - name: portfolio_return_lower
        description: '{{ doc("payback_lower_bound") }}'
      - name: portfolio_return_upper
        description: '{{ doc("payback_upper_bound") }}'
      - name: average_balance_return
        description: >
          Their cumulative profit ÷ their average real balance up to the control month, which early
          repayment does not flatter.
      - name: average_balance_return_lower
        description: '{{ doc("payback_lower_bound") }}'
      - name: average_balance_return_upper
        description: '{{ doc("payback_upper_bound") }}'
      - name: relative_profit
        description: Profit against accepting all.
      - name: relative_profit_lower
        description: '{{ doc("payback_lower_bound") }}'
      - name: relative_profit_upper
        description: '{{ doc("payback_upper_bound") }}'
      - name: relative_return
        description: Portfolio return against accepting all.
      - name: relative_return_lower
        description: '{{ doc("payback_lower_bound") }}'
      - name: relative_return_upper
        description: '{{ doc("payback_upper_bound") }}'
      - name: relative_average_balance_return
        description: Return on the average balance against accepting all.
      - name: relative_average_balance_return_lower
        description: '{{ doc("payback_lower_bound") }}'
      - name: relative_average_balance_return_upper
        description: '{{ doc("payback_upper_bound") }}'
      - name: default_rate
        description: >
          The share in default within `payback_outcome_months`, of those for whom that is known.
      - name: default_rate_lower
        description: '{{ doc("payback_lower_bound") }}'
      - name: default_rate_upper
        description: '{{ doc("payback_upper_bound") }}'
      - name: relative_default_rate
        description: The default rate against accepting all.
