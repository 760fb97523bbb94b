models:
  - name: payback__policy_swaps
    description: >
      Whom the recommended rule swaps in and out, among a year's accounts: one row per rival,
      attribute and group.
    data_tests: [{payback.grain: {arguments: {key: [rival, attribute, group_name]}}}]
    columns:
      - name: rival
        data_type: string
        description: >
          `today`, which accepts them all, or `current_score` with the same money as the rule.
      - name: attribute
        data_type: string
        description: >
          Any attribute of the accounts, protected or not, `product`, or `all`.
      - name: group_name
        data_type: string
        description: >
          Its value or its band as in `portfolio`, `(missing)`, or `all`.
      - name: accounts
        data_type: bigint
        description: >
          The accounts in the group.
      - name: accepted
        data_type: bigint
        description: >
          Those that the rule accepts.
      - name: swapped_in
        data_type: bigint
        description: >
          Those that the rule accepts and the rival does not.
      - name: lent_in
        data_type: double
        description: >
          The money lent to them.
      - name: value_in
        data_type: double
        description: >
          Their expected value.
      - name: swapped_out
        data_type: bigint
        description: >
          Those that the rival accepts and the rule does not.
      - name: lent_out
        data_type: double
        description: >
          The money lent to them.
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
        description: "{{ doc('payback_is_total') }}"
      - name: group_order
        data_type: integer
        description: >
          The group's place among those of its attribute.
      - name: is_protected
        data_type: boolean
        description: >
          Whether the attribute is protected.
