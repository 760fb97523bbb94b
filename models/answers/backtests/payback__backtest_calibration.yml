models:
  - name: payback__backtest_calibration
    description: >
      Were the values right, and not only in the right order? One row per backtest date and fifth of
      the accounts opened in the twelve months after it.
    data_tests: [{payback.grain: {arguments: {key: [as_of, fifth]}}}]
    columns:
      - name: as_of
        data_type: date
        description: '{{ doc("payback_backtest_as_of") }}'
      - name: fifth
        data_type: string
        description: >
          `1` for the fifth of the accounts with the lowest value per unit, up to `5`, or `all`.
      - name: accounts
        data_type: bigint
        description: >
          The accounts in it.
      - name: lent
        data_type: double
        description: >
          Their amounts or, for cards, their mean expected balances.
      - name: expected_value_per_unit
        data_type: double
        description: >
          What they were expected to earn in all, on each unit lent.
      - name: expected_so_far_per_unit
        data_type: double
        description: >
          The same over just the months that the book has since seen. Compare this while much is
          still owed.
      - name: realised_value_per_unit
        data_type: double
        description: >
          What they have earned on each unit lent; for cards, within the horizon.
      - name: realised_lower
        data_type: double
        description: '{{ doc("payback_lower_bound") }}'
      - name: realised_upper
        data_type: double
        description: '{{ doc("payback_upper_bound") }}'
      - name: expected_default_rate
        data_type: double
        description: >
          Their mean chance of default within their term, or a card's horizon.
      - name: realised_default_rate
        data_type: double
        description: >
          The share that has defaulted so far in that time.
      - name: share_still_owed
        data_type: double
        description: '{{ doc("payback_share_still_owed") }}'
      - name: is_total
        data_type: boolean
        description: "{{ doc('payback_is_total') }}"
