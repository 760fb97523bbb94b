models:
  - name: payback__loan_errors
    description: >
      One row per risk, model, method, sample and use of the shift: right and wrong calls at the
      cut-offs in `loan_models`. A loan is bad if it had the event within
      `payback_outcome_months`; only loans seen throughout that window count.
    data_tests: [{payback.grain: {arguments: {key: [risk, model, method, sample, is_shifted]}}}]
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
          `cox`, `logistic` (the event within `payback_outcome_months`) or `table` (the score
          group).
      - name: sample
        data_type: string
        description: "{{ doc('payback_loan_sample') }}"
      - name: is_shifted
        data_type: boolean
        description: >
          Whether the shift C was added before the cut-off. C is measured on the later loans, so
          only unshifted rows are a blind test.
      - name: good_predicted_good
        data_type: bigint
        description: Good loans that were passed.
      - name: bad_predicted_good
        data_type: bigint
        description: Bad loans that were passed.
      - name: good_predicted_bad
        data_type: bigint
        description: Good loans that were flagged.
      - name: bad_predicted_bad
        data_type: bigint
        description: Bad loans that were flagged.
      - name: type_1_error
        data_type: double
        description: The share of bad loans that were passed.
      - name: type_2_error
        data_type: double
        description: The share of good loans that were flagged.
