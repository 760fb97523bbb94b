models:
  - name: payback__loan_baselines
    description: >
      One row per risk, model and month on book: the hazard of a loan whose linear predictor is 0.
      A model's last row stands for all later months. A risk with too few events for a model still
      has a baseline, with no variables.
    data_tests: [{payback.grain: {arguments: {key: [risk, model, month_on_book]}}}]
    columns:
      - name: risk
        data_type: string
        description: "{{ doc('payback_loan_risk') }}"
      - name: model
        data_type: string
        description: "{{ doc('payback_loan_model') }}"
      - name: month_on_book
        data_type: integer
        description: "{{ doc('payback_loan_month') }}"
      - name: hazard
        data_type: double
        description: >
          The month's addition to the cumulative hazard. Where not observed, the mean of the
          nearest twelve months that were.
      - name: loans_at_risk
        data_type: bigint
        description: Earlier loans at risk in the month.
      - name: events
        data_type: bigint
        description: Those that had the event in it.
      - name: is_observed
        data_type: boolean
        description: False before the first month with 30 loans at risk, and after the last.
