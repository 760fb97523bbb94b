models:
  - name: payback__cohort_performance
    description: >
      Discrimination and calibration as outcomes arrive: one row per scorecard and cohort old enough
      to have them. It reads the holdout, or with frozen scorecards everyone.
    data_tests:
      - payback.grain:
          arguments:
            key: [scorecard, cohort]
    columns:
      - name: scorecard
        data_type: string
        description: '{{ doc("payback_scorecard") }}'
      - name: cohort
        data_type: string
        description: The month of first use, such as `2024-06`, or `all`.
      - name: accounts
        data_type: bigint
        description: Its accounts with an outcome.
      - name: auc
        data_type: double
        description: The AUC, as in `scorecard_performance`; null without both goods and bads.
      - name: auc_lower
        data_type: double
        description: '{{ doc("payback_lower_bound") }}'
      - name: auc_upper
        data_type: double
        description: '{{ doc("payback_upper_bound") }}'
      - name: predicted
        data_type: double
        description: The mean probability of the good outcome; null for least squares.
      - name: observed
        data_type: double
        description: The share that had it.
      - name: observed_lower
        data_type: double
        description: '{{ doc("payback_lower_bound") }}'
      - name: observed_upper
        data_type: double
        description: '{{ doc("payback_upper_bound") }}'
      - name: is_total
        data_type: boolean
        description: "{{ doc('payback_is_total') }}"
