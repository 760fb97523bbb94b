models:
  - name: payback__account_values
    description: >
      One row per account of a product that is valued: what today's model expects of an applicant
      like it, and what it has earned. The model learned from these accounts, so their agreement
      is no test of it.
    data_tests: [{payback.grain: {arguments: {key: [account_id]}}}]
    columns:
      - name: account_id
        data_type: string
        description: "{{ doc('payback_account_id') }}"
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
      - name: realised_value
        data_type: double
        description: >
          The same sum over its statements so far, with what it still owes taken at par. Null if
          its first months are not in the book.
      - name: has_ended
        data_type: boolean
        description: >
          Whether it is repaid, closed or written off, so that only recoveries can still change
          `realised_value`.
      - name: open_balance
        data_type: double
        description: >
          What it owed on its last statement.
      - name: warnings
        data_type: string
        description: "{{ doc('payback_value_warnings') }}"
