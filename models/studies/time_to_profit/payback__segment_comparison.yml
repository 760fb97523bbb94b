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
        data_type: string
        description: '{{ doc("payback_model") }}'
      - name: segment
        data_type: string
        description: '{{ doc("payback_segment") }}'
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
      - name: is_total
        data_type: boolean
        description: "{{ doc('payback_is_total') }}"
