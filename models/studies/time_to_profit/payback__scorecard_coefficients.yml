models:
  - name: payback__scorecard_coefficients
    description: >
      The estimates behind the points: one row per fitted model, attribute and bin, and under the
      attribute `(baseline)` one for the intercept and each term of the baseline.
    data_tests:
      - payback.grain:
          arguments:
            key: [scorecard, model, segment, attribute, bin]
    columns:
      - name: scorecard
        data_type: string
        description: '{{ doc("payback_scorecard") }}'
      - name: model
        data_type: string
        description: '{{ doc("payback_fitted_model") }}'
      - name: segment
        data_type: string
        description: '{{ doc("payback_segment") }}'
      - name: attribute
        data_type: string
        description: '{{ doc("payback_attribute") }}'
      - name: bin
        data_type: string
        description: '{{ doc("payback_bin") }}'
      - name: is_in_use
        data_type: boolean
        description: '{{ doc("payback_is_in_use") }}'
      - name: coefficient
        data_type: double
        description: >
          The effect on the log-odds, or on the amount, against the attribute's reference bin, whose
          own is 0. A card scorecard has no reference bin: the effect is against the average card.
      - name: standard_error
        data_type: double
        description: Its standard error, taking the bins as given; null for a reference bin.
      - name: p_value
        data_type: double
        description: The two-sided p-value of the coefficient.
      - name: odds_ratio
        data_type: double
        description: The odds against those of the reference bin; null for least squares.
      - name: odds_ratio_lower
        data_type: double
        description: '{{ doc("payback_lower_bound") }}'
      - name: odds_ratio_upper
        data_type: double
        description: '{{ doc("payback_upper_bound") }}'
      - name: vif
        data_type: double
        description: The variance inflation factor of the bin's dummy among the attributes' dummies.
