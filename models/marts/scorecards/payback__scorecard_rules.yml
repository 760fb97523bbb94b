models:
  - name: payback__scorecard_rules
    description: >
      The bins of `scorecard_points` for a machine to read: one row per scorecard, segment,
      attribute and rule. A value takes the first rule that fits it.
    data_tests:
      - payback.grain:
          arguments:
            key: [scorecard, segment, attribute, rule_number]
    columns:
      - name: scorecard
        description: '{{ doc("payback_scorecard") }}'
      - name: segment
        description: '{{ doc("payback_segment") }}'
      - name: attribute
        description: '{{ doc("payback_attribute") }}'
      - name: rule_number
        description: The order in which to try the rules.
      - name: rule
        description: >
          `missing`, `value` (equal to `number_value` or `text_value`), `range`, or `unseen` for
          anything else.
      - name: lower_bound
        description: A range's lower end, included; null if open.
      - name: upper_bound
        description: A range's upper end, excluded; null if open.
      - name: number_value
        description: A special value.
      - name: text_value
        description: A category.
      - name: bin
        description: '{{ doc("payback_bin") }}'
      - name: points
        description: The bin's points.
