models:
  - name: payback__backtests
    description: >
      Would it have worked? Every model is fitted again from the statements up to a past month, and
      ranks the accounts opened in the twelve months after it. One row per date, ranking and budget.
    data_tests: [{payback.grain: {arguments: {key: [as_of, ranking, budget_share]}}}]
    columns:
      - name: as_of
        data_type: date
        description: '{{ doc("payback_backtest_as_of") }}'
      - name: ranking
        data_type: string
        description: >
          `value` (per unit), a scorecard's name, or one of the free rivals `rate`, `margin` and
          `current_score`.
      - name: budget_share
        data_type: decimal(2,1)
        description: >
          The share of those accounts' money that is lent, from the top of the ranking.
      - name: is_free
        data_type: boolean
        description: >
          Whether a lender has this ranking without Payback.
      - name: accounts
        data_type: bigint
        description: >
          The accounts taken before the budget is spent.
      - name: lent
        data_type: double
        description: >
          The money lent to them. For cards it is their mean balance within the horizon.
      - name: realised_value
        data_type: double
        description: >
          What they have earned so far, after losses and the cost of the money.
      - name: gain
        data_type: double
        description: >
          That value over the budget's share of the value of them all. No model gives 1.
      - name: gain_lower
        data_type: double
        description: '{{ doc("payback_lower_bound") }}'
      - name: gain_upper
        data_type: double
        description: '{{ doc("payback_upper_bound") }}'
      - name: gain_in_money
        data_type: double
        description: >
          That value less the budget's share of the value of them all.
      - name: gain_in_money_lower
        data_type: double
        description: '{{ doc("payback_lower_bound") }}'
      - name: gain_in_money_upper
        data_type: double
        description: '{{ doc("payback_upper_bound") }}'
      - name: lead_over_value
        data_type: double
        description: >
          That value less what the ranking `value` earned on the same budget.
      - name: lead_over_value_lower
        data_type: double
        description: '{{ doc("payback_lower_bound") }}'
      - name: lead_over_value_upper
        data_type: double
        description: '{{ doc("payback_upper_bound") }}'
      - name: default_rate
        data_type: double
        description: >
          The share of the accounts taken that have defaulted so far.
      - name: share_still_owed
        data_type: double
        description: '{{ doc("payback_share_still_owed") }}'
      - name: reason
        data_type: string
        description: >
          Why `gain` is null, or why the row is no evidence.
      - name: is_evidence
        data_type: boolean
        description: >
          Whether most of the money lent to all these accounts has come back or been lost. Until
          then what is owed counts at par, and the result may yet reverse.
