name: payback
version: 0.1.0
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

models:
  payback:
    +materialized: table
    +schema: payback_work
    # For Spark, whose default needs Delta Lake.
    +file_format: parquet
    # Each folder's layer. docs/architecture.md has their order, and a test holds it.
    example: {+meta: {layer: example}}
    staging:
      +meta: {layer: inputs}
      sources:
        stg_payback__sources: {+post-hook: "{{ payback.record_origin() }}"}
    intermediate:
      +meta: {layer: answers}
      checks: {+meta: {layer: checks}}
      ledger: {+meta: {layer: book}}
      labels: {+meta: {layer: labels}}
      attributes: {+meta: {layer: features}}
      roles: {+meta: {layer: features}}
      cells: {+meta: {layer: features}}
      card_behaviour: {+meta: {layer: features}}
      store: {+meta: {layer: models}}
      scorer: {+meta: {layer: scores}}
      performance: {+meta: {layer: scores}}
      cash_flows: {+meta: {layer: cash_flows}}
    # The folders of Python models.
    inputs: {+meta: {layer: inputs}}
    attributes: {+meta: {layer: features}}
    scorecards: {+meta: {layer: models}}
    cards: {+meta: {layer: models}}
    loans: {+meta: {layer: models}}
    funding: {+meta: {layer: models}}
    value: {+meta: {layer: models}}
    evaluation: {+meta: {layer: scores}}
    returns: {+meta: {layer: answers}}
    comparison: {+meta: {layer: answers}}
    monitoring: {+meta: {layer: answers}}
    policy: {+meta: {layer: answers}}
    backtests: {+meta: {layer: answers}}
    outlook: {+meta: {layer: answers}}
    growth: {+meta: {layer: answers}}
    marts:
      +schema: payback
      # Spark counts and ranks in whole numbers of other widths, so a test compares its types.
      +contract: {enforced: "{{ (target.type == 'duckdb') | as_bool }}"}
      +meta: {layer: answers}
      profit: {+meta: {layer: book}}
      quality: {+meta: {layer: reports}}
