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
        data_type: string
        description: The analysis, or the scorecard by its name.
      - name: status
        data_type: string
        description: >
          `ran` or `skipped`.
      - name: reason
        data_type: string
        description: Why the data could not answer; null if it ran.
      - name: caveat
        data_type: string
        description: >
          What holds for all of its results, such as that a book's timing is rebuilt from loan
          totals; null if nothing does.
