models:
  - name: payback__default_bins
    description: >
      The bins learned against default on `train`: one row per usable attribute and bin that holds a
      customer.
    data_tests:
      - payback.grain:
          arguments:
            key: [attribute, bin]
    columns:
      - name: attribute
        data_type: string
        description: '{{ doc("payback_attribute") }}'
      - name: bin
        data_type: string
        description: '{{ doc("payback_bin") }}'
      - name: bin_number
        data_type: integer
        description: The bin's place in the attribute's printed order.
      - name: customers
        data_type: bigint
        description: The training customers in it who are old enough to have a default label.
      - name: defaulters
        data_type: bigint
        description: Those in default within `payback_outcome_months`.
      - name: default_rate
        data_type: double
        description: Defaulters ÷ customers.
      - name: weight_of_evidence
        data_type: double
        description: >
          The log of its share of good payers ÷ its share of defaulters. A bin with one kind only
          gets half a customer more of each.
