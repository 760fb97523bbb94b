models:
  - name: payback__loan_points
    description: >
      One row per risk, model, variable and bin: the points to add up for a loan. Unlike a
      scorecard's, more points mean more risk.
    data_tests: [{payback.grain: {arguments: {key: [risk, model, variable, bin]}}}]
    columns:
      - name: risk
        data_type: string
        description: "{{ doc('payback_loan_risk') }}"
      - name: model
        data_type: string
        description: "{{ doc('payback_loan_model') }}"
      - name: variable
        data_type: string
        description: "{{ doc('payback_loan_variable') }}"
      - name: bin
        data_type: string
        description: The values that earn these points.
      - name: bin_number
        data_type: integer
        description: The bin's place in its variable, for sorting.
      - name: points
        data_type: integer
        description: From 0, for the variable's safest bin, to at most 9.
      - name: loans
        data_type: bigint
        description: >
          Earlier loans in the bin. An attribute's bin with fewer than 30 is neutral and has the
          average's points.
