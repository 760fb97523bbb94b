models:
  - name: payback__application_values
    description: >
      One row per application for a product that is valued: what it is expected to be worth if it
      is granted on its terms.
    data_tests: [{payback.grain: {arguments: {key: [application_id]}}}]
    columns:
      - name: application_id
        data_type: string
        description: "{{ doc('payback_application_id') }}"
      - name: product
        data_type: string
        description: "{{ doc('payback_value_product') }}"
      - name: lent
        data_type: double
        description: "{{ doc('payback_lent') }}"
      - name: expected_value
        data_type: double
        description: "{{ doc('payback_expected_value') }}"
      - name: value_per_unit
        data_type: double
        description: "{{ doc('payback_value_per_unit') }}"
      - name: default_probability
        data_type: double
        description: "{{ doc('payback_value_default_probability') }}"
      - name: expected_loss
        data_type: double
        description: "{{ doc('payback_expected_loss') }}"
      - name: payback_month
        data_type: integer
        description: "{{ doc('payback_payback_month') }}"
      - name: overhead
        data_type: double
        description: "{{ doc('payback_value_overhead') }}"
      - name: warnings
        data_type: string
        description: "{{ doc('payback_value_warnings') }}"
