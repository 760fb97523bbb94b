models:
  - name: payback__segment_comparison
    description: >
      The generic and the segmented time-to-profit models on the same customers: one row per model,
      segment, sample and metric.
    data_tests:
      - payback.grain:
          arguments:
            key: [model, segment, sample, metric]
    columns:
      - name: model
        description: '{{ doc("payback_model") }}'
      - name: segment
        description: '{{ doc("payback_segment") }}'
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
