models:
  - name: payback__scorecard_bins
    description: >
      One row per scorecard, model, segment, attribute and bin: its evidence on `train`, for the
      attributes that were not chosen too.
    data_tests:
      - payback.grain:
          arguments:
            key: [scorecard, model, segment, attribute, bin_number]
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
      - name: bin_number
        data_type: integer
        description: >
          The bin's place among its attribute's.
      - name: bin
        data_type: string
        description: >
          The bin's label; `(not binned)` for an attribute that screening left out.
      - name: customers
        data_type: double
        description: >
          Its training customers. One too young for the whole window counts for a fraction.
      - name: mean_target
        data_type: double
        description: >
          Its share of goods over the whole window, or its mean amount.
      - name: weight_of_evidence
        data_type: double
        description: >
          The log of its share of the goods over its share of the bads; null for an amount.
      - name: information_value
        data_type: double
        description: >
          Its part of the attribute's information value or, for an amount, of the share of variance
          explained. Sum it over the bins.
      - name: is_selected
        data_type: boolean
        description: >
          Whether the attribute is in the model.
      - name: why_not
        data_type: string
        description: >
          Why it is not; null if it is.
