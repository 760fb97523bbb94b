models:
  - name: payback__scorecard_points
    description: >
      The printed scorecards in use: one row per scorecard, segment, attribute and bin. A score is
      the sum of one row for each attribute of its segment, the attribute `(constant)` included.
    data_tests:
      - payback.grain:
          arguments:
            key: [scorecard, segment, attribute, bin]
    columns:
      - name: scorecard
        data_type: string
        description: '{{ doc("payback_scorecard") }}'
      - name: segment
        data_type: string
        description: '{{ doc("payback_segment") }}'
      - name: attribute
        data_type: string
        description: '{{ doc("payback_attribute") }}'
      - name: bin
        data_type: string
        description: '{{ doc("payback_bin") }}'
      - name: bin_number
        data_type: integer
        description: The bin's place within its attribute, for printing.
      - name: points
        data_type: integer
        description: >
          Whole points; more is better for the lender. A bin without customers gets the attribute's
          average.
      - name: customers
        data_type: bigint
        description: The training customers in the bin.
      - name: mean_target
        data_type: double
        description: >
          Their mean target: the share that is good, or the mean amount. It counts only cohorts old
          enough to have one.
