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
        description: '{{ doc("payback_ranking") }}'
      - name: sample
        description: '{{ doc("payback_ranked_sample") }}'
      - name: control_month
        description: '{{ doc("payback_control_month") }}'
      - name: coverage_rate
        description: >
          The acceptance rate with the largest marginal coverage, of either sign; the strictest
          among equals.
      - name: marginal_coverage
        description: The marginal coverage there. Above zero favours profit, and below zero return.
      - name: profit_rate
        description: >
          The acceptance rate with the largest marginal profit, of either sign; the widest among
          equals.
      - name: marginal_profit
        description: The marginal profit there. Above zero favours profit, and below zero return.
      - name: coverage_given_up
        description: >
          How much smaller marginal coverage is at `profit_rate` than at `coverage_rate`.
      - name: profit_given_up
        description: How much smaller marginal profit is at `coverage_rate` than at `profit_rate`.
      - name: lowest_rate
        description: The lower of the two rates, where the suggested range starts (eq. 34).
      - name: highest_rate
        description: The higher, where it ends.
      - name: reason
        description: '{{ doc("payback_null_reason") }}'
