models:
  - name: payback__loan_proportionality
    description: >
      One row per risk, model and variable: Grambsch and Therneau's test that its effect on the
      hazard is the same in every month on book.
    data_tests: [{payback.grain: {arguments: {key: [risk, model, variable]}}}]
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
      - name: chi_square
        data_type: double
        description: >
          The score statistic against an effect that changes in a straight line with time.
      - name: degrees_of_freedom
        data_type: integer
        description: The variable's number of coefficients.
      - name: p_value
        data_type: double
        description: >
          A small value says that the effect changes, so that its coefficient is an average over
          months.
