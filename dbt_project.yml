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
    inputs:
      stg_payback__sources: {+post-hook: "{{ payback.record_origin() }}"}
