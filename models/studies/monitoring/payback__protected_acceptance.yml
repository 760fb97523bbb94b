models:
  - name: payback__protected_acceptance
    description: >
      A check for disparate impact: one row per scorecard, period, protected attribute, group and
      overall acceptance rate.
    data_tests:
      - payback.grain:
          arguments:
            key: [scorecard, period, attribute, group_name, acceptance_rate]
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
      - name: acceptance_rate
        data_type: decimal(3,2)
        description: The fraction of the whole period that is accepted, best first.
      - name: people
        data_type: bigint
        description: The group's accounts or applications.
      - name: group_rate
        data_type: double
        description: The fraction of the group that is accepted; ties at the cut-off count pro rata.
      - name: group_rate_lower
        data_type: double
        description: '{{ doc("payback_lower_bound") }}'
      - name: group_rate_upper
        data_type: double
        description: '{{ doc("payback_upper_bound") }}'
      - name: impact_ratio
        data_type: double
        description: >
          That against the highest rate of any group of 30 or more. Under 0.8 fails the four-fifths
          rule of thumb.
