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
        data_type: string
        description: >
          The other scorecard: `default`, `profit`, `return` or `coverage`.
      - name: control_month
        data_type: integer
        description: '{{ doc("payback_control_month") }}'
      - name: acceptance_rate
        data_type: decimal(3,2)
        description: '{{ doc("payback_acceptance_rate") }}'
      - name: accepted_by
        data_type: string
        description: >
          `both`, `time_to_profit_only`, `rival_only` or `neither`.
      - name: customers
        data_type: bigint
        description: The customers in the group.
      - name: profit
        data_type: double
        description: Their cumulative profit at the control month.
      - name: balance
        data_type: double
        description: Their real balance then.
      - name: portfolio_return
        data_type: double
        description: Profit ÷ balance.
      - name: default_rate
        data_type: double
        description: >
          The share in default within `payback_outcome_months`, of those for whom that is known.
