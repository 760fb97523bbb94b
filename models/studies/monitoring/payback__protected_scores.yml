models:
  - name: payback__protected_scores
    description: >
      How scores are spread in each protected group: one row per scorecard, period, protected
      attribute and group.
    data_tests:
      - payback.grain:
          arguments:
            key: [scorecard, period, attribute, group_name]
    columns:
      - name: scorecard
        data_type: string
        description: '{{ doc("payback_scorecard") }}'
      - name: period
        data_type: string
        description: '{{ doc("payback_protected_period") }}'
      - name: attribute
        data_type: string
        description: '{{ doc("payback_protected_attribute") }}'
      - name: group_name
        data_type: string
        description: '{{ doc("payback_group_name") }}'
      - name: people
        data_type: bigint
        description: The group's accounts or applications.
      - name: mean_score
        data_type: double
        description: Their mean score.
      - name: score_p10
        data_type: integer
        description: Its 10th percentile.
      - name: score_p25
        data_type: integer
        description: Its 25th percentile.
      - name: median_score
        data_type: integer
        description: Its median.
      - name: score_p75
        data_type: integer
        description: Its 75th percentile.
      - name: score_p90
        data_type: integer
        description: Its 90th percentile.
