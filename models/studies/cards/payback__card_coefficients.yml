models:
  - name: payback__card_coefficients
    description: >
      One row per card scorecard and attribute that it, or any of its ten folds, chose. The
      coefficients multiply weights of evidence.
    data_tests:
      - payback.grain:
          arguments:
            key: [scorecard, attribute]
    columns:
      - name: scorecard
        data_type: string
        description: '{{ doc("payback_scorecard") }}'
      - name: attribute
        data_type: string
        description: The application attribute, or `(intercept)`.
      - name: coefficient
        data_type: double
        description: Its coefficient in the scorecard in use; null if only folds chose it.
      - name: standard_error
        data_type: double
        description: Its standard error, taking the weights of evidence as given.
      - name: p_value
        data_type: double
        description: The two-sided p-value, on the same terms.
      - name: fold_mean
        data_type: double
        description: The mean over the folds; one that did not choose the attribute counts as 0.
      - name: fold_deviation
        data_type: double
        description: The standard deviation over the folds, likewise.
      - name: folds_selected
        data_type: integer
        description: The folds that chose it.
