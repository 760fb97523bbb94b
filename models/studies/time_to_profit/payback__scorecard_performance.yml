models:
  - name: payback__scorecard_performance
    description: >
      How well each scorecard in use ranks: one row per scorecard, sample and metric.
    data_tests:
      - payback.grain:
          arguments:
            key: [scorecard, sample, metric]
    columns:
      - name: scorecard
        data_type: string
        description: '{{ doc("payback_scorecard") }}'
      - name: sample
        data_type: string
        description: '{{ doc("payback_judged_sample") }}'
      - name: metric
        data_type: string
        description: '{{ doc("payback_metric") }}'
      - name: value
        data_type: double
        description: '{{ doc("payback_metric_value") }}'
      - name: lower_bound
        data_type: double
        description: '{{ doc("payback_lower_bound") }}'
      - name: upper_bound
        data_type: double
        description: '{{ doc("payback_upper_bound") }}'
      - name: observations
        data_type: bigint
        description: '{{ doc("payback_observations") }}'
