models:
  - name: payback__loan_proportionality
    description: >
      One row per risk, model and variable: Grambsch and Therneau's test that its effect on the
      hazard is the same in every month on book.
    data_tests: [{payback.grain: {arguments: {key: [risk, model, variable]}}}]
    columns:
      - name: risk
        description: "{{ doc('payback_loan_risk') }}"
      - name: model
        description: "{{ doc('payback_loan_model') }}"
      - name: variable
        description: "{{ doc('payback_loan_variable') }}"
      - name: chi_square
        description: >
          The score statistic against an effect that changes in a straight line with time.
      - name: degrees_of_freedom
        description: The variable's number of coefficients.
      - name: p_value
        description: >
          A small value says that the effect changes, so that its coefficient is an average over
          months.
