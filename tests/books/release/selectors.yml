# Each publishes marts_<name>.duckdb. All but refit build from the inputs up.
# Written by docs/write_reference.py. Edit macros/analyses/subjects.sql instead.
selectors:
- name: core
  description: The profit measures, the reconciliation and the reports on the run.
  definition:
    union:
    - payback__analyses
    - payback__input_problems
    - +fqn:payback.marts.profit
    - +payback__reconciliation
    - +payback__calendar_profit
    - +payback__run_settings
    - +int_payback__ledger_problems
    - method: fqn
      value: payback.seed_payback__*
      indirect_selection: empty
- name: portfolio
  description: Where the money was made, by account and by attribute, with vintages and roll rates.
  definition:
    union:
    - method: selector
      value: core
    - +fqn:payback.marts.portfolio
- name: value
  description: What each account and applicant is worth.
  definition:
    union:
    - method: selector
      value: core
    - +fqn:payback.marts.value
    - +int_payback__value_problems
    - exclude:
      - int_payback__profit_fit
      - int_payback__card_fit
      - int_payback__loan_fit
      - int_payback__loan_training_rows
- name: policy
  description: The recommended policy, the backtests behind it, and the values.
  definition:
    union:
    - method: selector
      value: core
    - +fqn:payback.marts.policy
    - +fqn:payback.marts.backtests
    - +fqn:payback.marts.value
    - +int_payback__backtest_problems
    - exclude:
      - int_payback__card_fit
      - int_payback__loan_fit
      - int_payback__loan_training_rows
- name: month_end
  description: The open book's cash, provisions and room to grow.
  definition:
    union:
    - method: selector
      value: core
    - +fqn:payback.marts.month_end
    - +int_payback__outlook_problems
    - exclude:
      - int_payback__profit_fit
      - int_payback__card_fit
      - int_payback__loan_fit
      - int_payback__loan_training_rows
- name: monthly
  description: Scores, values, applications, monitoring, the portfolio, the month end and the funding
    forecast. Meant for payback_frozen.
  definition:
    union:
    - method: selector
      value: core
    - +fqn:payback.marts.applications
    - +fqn:payback.marts.monitoring
    - +fqn:payback.marts.month_end
    - +fqn:payback.marts.value
    - +payback__customer_scores
    - +payback__scorecard_points
    - +payback__scorecard_rules
    - +payback__loan_scores
    - +payback__survival_tables
    - +payback__funding_forecast
    - +payback__scorecard_performance
    - +payback__card_labels
    - +payback__pricing_assumptions
    - +payback__pricing_terms
    - +payback__pricing_curve
    - +payback__loan_models
    - +payback__loan_card_components
    - +payback__account_summary
    - +payback__portfolio
    - +payback__portfolio_vintages
    - +payback__portfolio_roll_rates
- name: time_to_profit
  description: Paper 1. The scorecards, acceptance curves and the funding plan.
  definition:
    union:
    - method: selector
      value: core
    - +fqn:payback.marts.scorecards
    - +payback__funding_plan
    - +payback__percentile_errors
    - +payback__card_labels
    - exclude:
      - int_payback__loan_fit
      - int_payback__loan_training_rows
      - int_payback__value_fit
      - int_payback__value_training_rows
      - int_payback__value_month_totals
      - int_payback__value_months
- name: comparison
  description: The scorecards against payback_champion and payback_current_score.
  definition:
    union:
    - method: selector
      value: core
    - +fqn:payback.marts.comparison
    - exclude:
      - int_payback__loan_fit
      - int_payback__loan_training_rows
      - int_payback__value_fit
      - int_payback__value_training_rows
      - int_payback__value_month_totals
      - int_payback__value_months
- name: profit_and_return
  description: Paper 2, with vintages and roll rates.
  definition:
    union:
    - method: selector
      value: core
    - +fqn:payback.marts.returns
    - +payback__card_labels
    - +payback__vintages
    - +payback__roll_rates
    - +payback__covered_spells
    - exclude:
      - int_payback__card_fit
      - int_payback__loan_fit
      - int_payback__loan_training_rows
      - int_payback__value_fit
      - int_payback__value_training_rows
      - int_payback__value_month_totals
      - int_payback__value_months
- name: cards
  description: Paper 3. Transactors, revolvers and pricing.
  definition:
    union:
    - method: selector
      value: core
    - +fqn:payback.marts.cards
    - +payback__customer_scores
    - +payback__scorecard_points
    - +payback__scorecard_rules
    - +payback__scorecard_performance
    - exclude:
      - int_payback__loan_fit
      - int_payback__loan_training_rows
      - int_payback__value_fit
      - int_payback__value_training_rows
      - int_payback__value_month_totals
      - int_payback__value_months
- name: loans
  description: Paper 4. Survival tables and loan values.
  definition:
    union:
    - method: selector
      value: core
    - +fqn:payback.marts.loans
    - +int_payback__loan_problems
    - exclude:
      - int_payback__profit_fit
      - int_payback__card_fit
      - int_payback__value_fit
      - int_payback__value_training_rows
      - int_payback__value_month_totals
      - int_payback__value_months
- name: forecast
  description: The funding forecast.
  definition:
    union:
    - method: selector
      value: core
    - +payback__funding_forecast
- name: refit
  description: The scorecards again, on the last run's book, after a change of steering.
  definition:
    union:
    - payback__analyses
    - payback__input_problems
    - payback__run_settings
    - stg_payback__settings
    - stg_payback__sources
    - stg_payback__bin_overrides_loaded
    - stg_payback__inputs
    - int_payback__input_problems
    - int_payback__input_gate
    - intersection:
      - int_payback__attribute_summary+
      - union:
        - +payback__scorecard_bins
        - +payback__scorecard_points
        - +payback__scorecard_rules
        - +payback__scorecard_performance
        - +payback__scorecard_calibration
        - +payback__scorecard_comparison
        - +payback__scorecard_swaps
    - exclude:
      - int_payback__loan_fit
      - int_payback__loan_training_rows
      - int_payback__value_fit
      - int_payback__value_training_rows
      - int_payback__value_month_totals
      - int_payback__value_months
