models:
  - name: payback__acceptance_ranges
    description: >
      The trade-off between coverage and profit: one row per ranking, sample and control month. Its
      rates are where the choice between profit and return matters most, not where the book earns
      most.
    data_tests:
      - payback.grain:
          arguments:
            key: [ranking, sample, control_month]
    columns:
      - name: ranking
        data_type: string
        description: '{{ doc("payback_ranking") }}'
      - name: sample
        data_type: string
        description: '{{ doc("payback_ranked_sample") }}'
      - name: control_month
        data_type: integer
        description: '{{ doc("payback_control_month") }}'
      - name: coverage_rate
        data_type: decimal(3,2)
        description: >
          The acceptance rate with the largest marginal coverage, of either sign; the strictest
          among equals.
      - name: marginal_coverage
        data_type: double
        description: The marginal coverage there. Above zero favours profit, and below zero return.
      - name: profit_rate
        data_type: decimal(3,2)
        description: >
          The acceptance rate with the largest marginal profit, of either sign; the widest among
          equals.
      - name: marginal_profit
        data_type: double
        description: The marginal profit there. Above zero favours profit, and below zero return.
      - name: coverage_given_up
        data_type: double
        description: >
          How much smaller marginal coverage is at `profit_rate` than at `coverage_rate`.
      - name: profit_given_up
        data_type: double
        description: How much smaller marginal profit is at `coverage_rate` than at `profit_rate`.
      - name: lowest_rate
        data_type: decimal(3,2)
        description: The lower of the two rates, where the suggested range starts (eq. 34).
      - name: highest_rate
        data_type: decimal(3,2)
        description: The higher, where it ends.
      - name: reason
        data_type: string
        description: '{{ doc("payback_null_reason") }}'
