models:
  - name: payback__loan_models
    description: >
      One row per risk and model that was fitted, with the cut-offs that make the sum of its type
      I and II errors least on the earlier loans.
    data_tests: [{payback.grain: {arguments: {key: [risk, model]}}}]
    columns:
      - name: risk
        data_type: string
        description: "{{ doc('payback_loan_risk') }}"
      - name: model
        data_type: string
        description: "{{ doc('payback_loan_model') }}"
      - name: loans
        data_type: bigint
        description: The earlier loans that it learned from.
      - name: events
        data_type: bigint
        description: Those that had the event.
      - name: variables
        data_type: integer
        description: The variables that were significant. With none, the table has one group.
      - name: logistic_intercept
        data_type: double
        description: >
          The log-odds of a loan whose variables add nothing; null without a logistic model.
      - name: cox_cutoff
        data_type: double
        description: >
          A loan whose `linear_predictor` is above this is predicted to have the event; null if no
          cut-off helps.
      - name: logistic_cutoff
        data_type: double
        description: The same for `log_odds`.
      - name: table_cutoff
        data_type: double
        description: The same for the `mean_linear_predictor` of the loan's group.
      - name: shrinkage
        data_type: double
        description: >
          What the coefficients of `loan_coefficients` are multiplied by before they score a loan.
