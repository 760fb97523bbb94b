models:
  - name: payback__analyses
    description: >
      One row per analysis or scorecard: whether it ran. A skipped one leaves its marts empty.
    data_tests:
      - payback.grain:
          arguments:
            key: [analysis]
    columns:
      - name: analysis
        description: The analysis, or the scorecard by its name.
      - name: status
        description: >
          `ran` or `skipped`.
      - name: reason
        description: Why the data could not answer; null if it ran.
