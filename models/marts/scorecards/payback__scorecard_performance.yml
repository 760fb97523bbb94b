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
        description: '{{ doc("payback_scorecard") }}'
      - name: sample
        description: '{{ doc("payback_judged_sample") }}'
      - name: metric
        description: '{{ doc("payback_metric") }}'
      - name: value
        description: '{{ doc("payback_metric_value") }}'
      - name: lower_bound
        description: '{{ doc("payback_lower_bound") }}'
      - name: upper_bound
        description: '{{ doc("payback_upper_bound") }}'
      - name: observations
        description: '{{ doc("payback_observations") }}'
