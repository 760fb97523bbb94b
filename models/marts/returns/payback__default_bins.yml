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
        description: '{{ doc("payback_attribute") }}'
      - name: bin
        description: '{{ doc("payback_bin") }}'
      - name: bin_number
        description: The bin's place in the attribute's printed order.
      - name: customers
        description: The training customers in it who are old enough to have a default label.
      - name: defaulters
        description: Those in default within `payback_outcome_months`.
      - name: default_rate
        description: Defaulters ÷ customers.
      - name: weight_of_evidence
        description: >
          The log of its share of good payers ÷ its share of defaulters. A bin with one kind only
          gets half a customer more of each.
