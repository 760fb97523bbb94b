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
        data_type: string
        description: '{{ doc("payback_scorecard") }}'
      - name: control_month
        data_type: integer
        description: '{{ doc("payback_control_month") }}'
      - name: acceptance_rate
        data_type: decimal(3,2)
        description: '{{ doc("payback_acceptance_rate") }}'
      - name: customers
        data_type: bigint
        description: >
          The customers accepted: the rate's share, rounded up, with ties broken by a hash of the
          id.
      - name: cutoff_score
        data_type: integer
        description: The score of the last customer accepted.
      - name: cutoff_probability
        data_type: double
        description: That customer's probability. Cut on this for a segmented scorecard.
      - name: balance
        data_type: double
        description: Their real balance at the control month.
      - name: relative_balance
        data_type: double
        description: That balance against accepting all.
      - name: profit
        data_type: double
        description: Their cumulative profit.
      - name: profit_lower
        data_type: double
        description: '{{ doc("payback_lower_bound") }}'
      - name: profit_upper
        data_type: double
        description: '{{ doc("payback_upper_bound") }}'
      - name: portfolio_return
        data_type: double
        description: Their cumulative profit ÷ their real balance, zero balances included.
      - name: portfolio_return_lower
        data_type: double
        description: '{{ doc("payback_lower_bound") }}'
      - name: portfolio_return_upper
        data_type: double
        description: '{{ doc("payback_upper_bound") }}'
      - name: average_balance_return
        data_type: double
        description: >
          Their cumulative profit ÷ their average real balance up to the control month, which early
          repayment does not flatter.
      - name: average_balance_return_lower
        data_type: double
        description: '{{ doc("payback_lower_bound") }}'
      - name: average_balance_return_upper
        data_type: double
        description: '{{ doc("payback_upper_bound") }}'
      - name: relative_profit
        data_type: double
        description: Profit against accepting all.
      - name: relative_profit_lower
        data_type: double
        description: '{{ doc("payback_lower_bound") }}'
      - name: relative_profit_upper
        data_type: double
        description: '{{ doc("payback_upper_bound") }}'
      - name: relative_return
        data_type: double
        description: Portfolio return against accepting all.
      - name: relative_return_lower
        data_type: double
        description: '{{ doc("payback_lower_bound") }}'
      - name: relative_return_upper
        data_type: double
        description: '{{ doc("payback_upper_bound") }}'
      - name: relative_average_balance_return
        data_type: double
        description: Return on the average balance against accepting all.
      - name: relative_average_balance_return_lower
        data_type: double
        description: '{{ doc("payback_lower_bound") }}'
      - name: relative_average_balance_return_upper
        data_type: double
        description: '{{ doc("payback_upper_bound") }}'
      - name: funded_profit
        data_type: double
        description: >
          Their monthly profits up to the control month, less the hurdle rate on each month's
          opening balance, in the money of the day. The papers' `profit` charges nothing for funds.
      - name: funded_profit_lower
        data_type: double
        description: '{{ doc("payback_lower_bound") }}'
      - name: funded_profit_upper
        data_type: double
        description: '{{ doc("payback_upper_bound") }}'
      - name: relative_funded_profit
        data_type: double
        description: >
          That profit against accepting all.
      - name: relative_funded_profit_lower
        data_type: double
        description: '{{ doc("payback_lower_bound") }}'
      - name: relative_funded_profit_upper
        data_type: double
        description: '{{ doc("payback_upper_bound") }}'
      - name: default_rate
        data_type: double
        description: >
          The share in default within `payback_outcome_months`, of those for whom that is known.
      - name: default_rate_lower
        data_type: double
        description: '{{ doc("payback_lower_bound") }}'
      - name: default_rate_upper
        data_type: double
        description: '{{ doc("payback_upper_bound") }}'
      - name: relative_default_rate
        data_type: double
        description: The default rate against accepting all.
