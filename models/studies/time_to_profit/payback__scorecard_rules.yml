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
        data_type: string
        description: '{{ doc("payback_scorecard") }}'
      - name: segment
        data_type: string
        description: '{{ doc("payback_segment") }}'
      - name: attribute
        data_type: string
        description: '{{ doc("payback_attribute") }}'
      - name: rule_number
        data_type: integer
        description: The order in which to try the rules.
      - name: rule
        data_type: string
        description: >
          `missing`, `value` (equal to `number_value` or `text_value`), `range`, or `unseen` for
          anything else.
      - name: lower_bound
        data_type: double
        description: A range's lower end, included; null if open.
      - name: upper_bound
        data_type: double
        description: A range's upper end, excluded; null if open.
      - name: number_value
        data_type: double
        description: A special value.
      - name: text_value
        data_type: string
        description: A category.
      - name: bin
        data_type: string
        description: '{{ doc("payback_bin") }}'
      - name: points
        data_type: integer
        description: The bin's points.
