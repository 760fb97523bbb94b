name: payback
version: 0.2.0
profile: payback
require-dbt-version: [">=1.11.0", "<2.0.0"]

model-paths: [models, python_models/models]
test-paths: [tests/data]
seed-paths: [seeds]

flags:
  send_anonymous_usage_stats: false
  # Logging every query takes seconds. `--log-level-file debug` brings it back.
  log_level_file: info

on-run-start: "{{ payback.start_run() }}"
on-run-end: "{{ payback.finish_run(results) }}"

seeds:
  payback:
    +schema: payback_work
    +file_format: parquet
    # So that a seed whose columns have changed loads over its old table.
    +full_refresh: true
    +tags: payback_seed

models:
  payback:
    +materialized: table
    +schema: payback_work
    # For Spark, whose default needs Delta Lake.
    +file_format: parquet

    # The tags of selectors.yml. `payback_<selector>` is built with its parents, and a fit that is
    # `payback_not_<selector>` is left out. The macro `mart` tags single marts of other folders.
    inputs:
      stg_payback__settings: {+tags: payback_steering}
      stg_payback__sources: {+tags: payback_steering}
      stg_payback__origin: {+tags: payback_steering, +post-hook: "{{ payback.pass_origin(this) }}"}
      stg_payback__bin_overrides_loaded: {+tags: payback_steering}
      stg_payback__inputs: {+tags: payback_steering}
    checks:
      int_payback__input_problems: {+tags: payback_steering}
      int_payback__input_gate: {+tags: payback_steering}
    book:
      int_payback__ledger_problems: {+tags: payback_core}
    features:
      int_payback__attribute_summary: {+tags: payback_steered}
      int_payback__value_training_rows: &value_fit
        +tags:
          - payback_not_time_to_profit
          - payback_not_comparison
          - payback_not_profit_and_return
          - payback_not_refit
      int_payback__value_month_totals: *value_fit
      int_payback__value_months: *value_fit
    fits:
      int_payback__loan_fit:
        +tags:
          - payback_not_portfolio
          - payback_not_value
          - payback_not_policy
          - payback_not_month_end
          - payback_not_time_to_profit
          - payback_not_comparison
          - payback_not_profit_and_return
          - payback_not_cards
          - payback_not_refit
      int_payback__value_fit: *value_fit
      int_payback__profit_fit:
        +tags: [payback_not_portfolio, payback_not_value, payback_not_month_end, payback_not_loans]
      int_payback__card_fit:
        +tags:
          - payback_not_portfolio
          - payback_not_value
          - payback_not_policy
          - payback_not_month_end
          - payback_not_profit_and_return
          - payback_not_loans
    projection:
      starts:
        int_payback__outlook_fit: &outlook_fit
          +tags: [payback_not_value, payback_not_policy, payback_not_cards, payback_not_loans]
        int_payback__conduct_counts: *outlook_fit
        int_payback__default_totals: *outlook_fit
    answers:
      portfolio: {+tags: payback_portfolio}
      value: {+tags: [payback_value, payback_policy, payback_monthly]}
      offers: {+tags: payback_policy}
      policy: {+tags: payback_policy}
      backtests: {+tags: payback_policy}
      month_end:
        +tags: [payback_month_end, payback_monthly]
        int_payback__outlook_problems: {+tags: payback_portfolio}
      budget: {+tags: [payback_month_end, payback_monthly]}
    studies:
      applications: {+tags: payback_monthly}
      monitoring: {+tags: payback_monthly}
      comparison: {+tags: payback_comparison}
      profit_and_return: {+tags: payback_profit_and_return}
      cards: {+tags: payback_cards}
      loans: {+tags: payback_loans}
    reports:
      int_payback__last_lines: {+tags: payback_report}
