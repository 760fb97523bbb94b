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
        description: '{{ doc("payback_scorecard") }}'
      - name: period
        description: '{{ doc("payback_protected_period") }}'
      - name: attribute
        description: '{{ doc("payback_protected_attribute") }}'
      - name: group_name
        description: '{{ doc("payback_group_name") }}'
      - name: people
        description: The group's accounts or applications.
      - name: mean_score
        description: Their mean score.
      - name: score_p10
        description: Its 10th percentile.
      - name: score_p25
        description: Its 25th percentile.
      - name: median_score
        description: Its median.
      - name: score_p75
        description: Its 75th percentile.
      - name: score_p90
        description: Its 90th percentile.
