models:
  - name: payback__loan_performance
    description: >
      One row per risk, model, method, sample and metric: how well the scores rank loans.
      `holdout` is the test on later loans.
    data_tests: [{payback.grain: {arguments: {key: [risk, model, method, sample, metric]}}}]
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
      - name: metric
        data_type: string
        description: >
          `concordance` (how often a loan with the event scored riskier than one still at risk in
          that month), `concordance_gain` (that of `card_behaviour` less that of
          `application_card_holders`), `auc` (for the event within the window, on loans seen
          throughout it) or `calibration_slope` (under 1 if risks differ less than predicted).
      - name: value
        data_type: double
        description: The metric.
      - name: lower_bound
        data_type: double
        description: The lower end of its 95% interval; null with fewer than five events.
      - name: upper_bound
        data_type: double
        description: The upper end of that interval.
      - name: loans
        data_type: bigint
        description: >
          The loans that it was measured on, of at most `payback_fit_sample` customers.
      - name: events
        data_type: bigint
        description: Those that had the event.
