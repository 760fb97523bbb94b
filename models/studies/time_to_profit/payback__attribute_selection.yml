models:
  - name: payback__attribute_selection
    description: >
      One row per model and attribute that it could have used: how strong the attribute is, and
      whether it was kept.
    data_tests:
      - payback.grain:
          arguments:
            key: [scorecard, model, segment, attribute]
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
      - name: information_value
        data_type: double
        description: >
          The information value of its bins on `train`; for an amount, the share of variance that
          they explain.
      - name: folds_significant
        data_type: integer
        description: >
          In how many of the folds it was significant beside the other attributes: of five, or for a
          card scorecard of ten.
      - name: is_selected
        data_type: boolean
        description: Whether it is in the model.
