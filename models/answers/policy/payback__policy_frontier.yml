models:
  - name: payback__policy_frontier
    description: >
      What each budget would buy: the best rule within it, under the loss ceiling and the floor on
      value in `payback_policy`.
    data_tests: [{payback.grain: {arguments: {key: [budget_share]}}}]
    columns:
      - name: budget_share
        data_type: decimal(2,1)
        description: >
          The most that may be lent, as a share of today's lending.
      - name: cutoff
        data_type: double
        description: '{{ doc("payback_policy_cutoff") }}'
      - name: loss_weight
        data_type: double
        description: '{{ doc("payback_policy_loss_weight") }}'
      - name: accounts
        data_type: bigint
        description: '{{ doc("payback_policy_accounts") }}'
      - name: acceptance_rate
        data_type: double
        description: '{{ doc("payback_policy_acceptance_rate") }}'
      - name: lent
        data_type: double
        description: '{{ doc("payback_policy_lent") }}'
      - name: expected_value
        data_type: double
        description: '{{ doc("payback_policy_expected_value") }}'
      - name: expected_loss
        data_type: double
        description: '{{ doc("payback_policy_expected_loss") }}'
      - name: value_per_unit
        data_type: double
        description: '{{ doc("payback_policy_value_per_unit") }}'
      - name: loss_rate
        data_type: double
        description: '{{ doc("payback_policy_loss_rate") }}'
      - name: lent_change
        data_type: double
        description: '{{ doc("payback_policy_lent_change") }}'
      - name: value_change
        data_type: double
        description: '{{ doc("payback_policy_value_change") }}'
      - name: loss_change
        data_type: double
        description: '{{ doc("payback_policy_loss_change") }}'
      - name: backtest_as_of
        data_type: date
        description: '{{ doc("payback_policy_backtest_as_of") }}'
      - name: backtest_dates
        data_type: string
        description: '{{ doc("payback_policy_backtest_dates") }}'
      - name: backtest_lent_share
        data_type: double
        description: '{{ doc("payback_policy_backtest_lent_share") }}'
      - name: backtest_gain
        data_type: double
        description: '{{ doc("payback_policy_backtest_gain") }}'
      - name: backtest_gain_lower
        data_type: double
        description: '{{ doc("payback_lower_bound") }}'
      - name: backtest_gain_upper
        data_type: double
        description: '{{ doc("payback_upper_bound") }}'
      - name: backtest_gain_in_money
        data_type: double
        description: '{{ doc("payback_policy_backtest_gain_in_money") }}'
      - name: backtest_gain_in_money_lower
        data_type: double
        description: '{{ doc("payback_lower_bound") }}'
      - name: backtest_gain_in_money_upper
        data_type: double
        description: '{{ doc("payback_upper_bound") }}'
      - name: value_on_thin_history
        data_type: double
        description: >
          The part of `expected_value` that is on accounts whose term, age, size, rate or category
          the book has not yet seen age.
