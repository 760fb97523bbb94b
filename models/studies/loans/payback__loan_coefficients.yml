models:
  - name: payback__loan_coefficients
    description: >
      One row per risk, model, method, variable and term. A positive coefficient means more of the
      risk. Intervals take the choice of variables and bins as given.
    data_tests: [{payback.grain: {arguments: {key: [risk, model, method, variable, term]}}}]
    columns:
      - name: risk
        data_type: string
        description: "{{ doc('payback_loan_risk') }}"
      - name: model
        data_type: string
        description: "{{ doc('payback_loan_model') }}"
      - name: method
        data_type: string
        description: >
          `cox`, or `logistic` for the event within `payback_outcome_months`.
      - name: variable
        data_type: string
        description: "{{ doc('payback_loan_variable') }}"
      - name: term
        data_type: string
        description: >
          A bin, against its attribute's largest or the middle of its trend; `(trend)` for the rise
          from a number's lowest values to its highest; `per unit` for card behaviour; `all` for the
          intercept.
      - name: coefficient
        data_type: double
        description: The log hazard ratio, or the log odds ratio.
      - name: standard_error
        data_type: double
        description: Its standard error.
      - name: p_value
        data_type: double
        description: Of the Wald test that it is 0.
      - name: lower_bound
        data_type: double
        description: The lower end of its 95% interval.
      - name: upper_bound
        data_type: double
        description: The upper end of that interval.
