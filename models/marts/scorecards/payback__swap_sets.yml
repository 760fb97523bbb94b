models:
  - name: payback__swap_sets
    description: >
      Whom time to profit accepts that a rival scorecard does not, and the reverse: one row per
      rival, control month, acceptance rate and group of holdout customers. An empty group has no
      row.
    data_tests:
      - payback.grain:
          arguments:
            key: [rival, control_month, acceptance_rate, accepted_by]
    columns:
      - name: rival
        description: >
          The other scorecard: `default`, `profit`, `return` or `coverage`.
      - name: control_month
        description: '{{ doc("payback_control_month") }}'
      - name: acceptance_rate
        description: '{{ doc("payback_acceptance_rate") }}'
      - name: accepted_by
        description: >
          `both`, `time_to_profit_only`, `rival_only` or `neither`.
      - name: customers
        description: The customers in the group.
      - name: profit
        description: Their cumulative profit at the control month.
      - name: balance
        description: Their real balance then.
      - name: portfolio_return
        description: Profit ÷ balance.
      - name: default_rate
        description: >
          The share in default within `payback_outcome_months`, of those for whom that is known.
