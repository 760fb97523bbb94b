models:
  - name: payback__frontier_swaps
    description: >
      Whom each rule of `policy_frontier` turns away, among a year's accounts: one row per budget,
      attribute and group.
    data_tests: [{payback.grain: {arguments: {key: [budget_share, attribute, group_name]}}}]
    columns:
      - name: budget_share
        data_type: decimal(2,1)
        description: >
          The most that may be lent, as a share of today's lending.
      - name: attribute
        data_type: string
        description: >
          As in `policy_swaps`.
      - name: group_name
        data_type: string
        description: >
          As in `policy_swaps`.
      - name: accounts
        data_type: bigint
        description: >
          The accounts in the group.
      - name: accepted
        data_type: bigint
        description: >
          Those that the rule accepts.
      - name: lent_out
        data_type: double
        description: >
          The money lent to the others.
      - name: value_out
        data_type: double
        description: >
          Their expected value.
      - name: acceptance_rate
        data_type: double
        description: >
          `accepted` over `accounts`.
      - name: impact_ratio
        data_type: double
        description: >
          That rate over the highest of the attribute's groups of 30 or more.
      - name: is_total
        data_type: boolean
        description: '{{ doc("payback_is_total") }}'
      - name: group_order
        data_type: integer
        description: >
          The group's place among those of its attribute.
      - name: is_protected
        data_type: boolean
        description: >
          Whether the attribute is protected.
