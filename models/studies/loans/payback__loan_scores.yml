models:
  - name: payback__loan_scores
    description: >
      One row per instalment account, risk and model that can score it, whether or not it has
      statements.
    data_tests: [{payback.grain: {arguments: {key: [account_id, risk, model]}}}]
    columns:
      - name: account_id
        data_type: string
        description: "{{ doc('payback_account_id') }}"
      - name: risk
        data_type: string
        description: "{{ doc('payback_loan_risk') }}"
      - name: model
        data_type: string
        description: "{{ doc('payback_loan_model') }}"
      - name: score
        data_type: integer
        description: The sum of its points in `loan_points`. More points mean more risk.
      - name: score_group
        data_type: integer
        description: "{{ doc('payback_score_group') }}"
      - name: linear_predictor
        data_type: double
        description: The log of its hazard over the baseline's, from the Cox model.
      - name: log_odds
        data_type: double
        description: >
          The logistic model's log-odds of the event within `payback_outcome_months`; null without
          that model.
      - name: logistic_probability
        data_type: double
        description: The same as a probability.
      - name: has_neutral_bin
        data_type: boolean
        description: >
          Whether one of its values was rare or never seen among the earlier loans, and so counts
          as average.
