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
        description: '{{ doc("payback_scorecard") }}'
      - name: attribute
        description: The application attribute, or `(intercept)`.
      - name: coefficient
        description: Its coefficient in the scorecard in use; null if only folds chose it.
      - name: standard_error
        description: Its standard error, taking the weights of evidence as given.
      - name: p_value
        description: The two-sided p-value, on the same terms.
      - name: fold_mean
        description: The mean over the folds; one that did not choose the attribute counts as 0.
      - name: fold_deviation
        description: The standard deviation over the folds, likewise.
      - name: folds_selected
        description: The folds that chose it.
