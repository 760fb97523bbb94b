models:
  - name: payback__loan_groups
    description: >
      One row per risk, model and score group: its points, its size and the shift C.
    data_tests: [{payback.grain: {arguments: {key: [risk, model, score_group]}}}]
    columns:
      - name: risk
        data_type: string
        description: "{{ doc('payback_loan_risk') }}"
      - name: model
        data_type: string
        description: "{{ doc('payback_loan_model') }}"
      - name: score_group
        data_type: integer
        description: "{{ doc('payback_score_group') }}"
      - name: lowest_score
        data_type: integer
        description: The fewest points in the group.
      - name: highest_score
        data_type: integer
        description: The most points in the group.
      - name: first_band
        data_type: integer
        description: The first of the 22 bands that it covers.
      - name: last_band
        data_type: integer
        description: The last of them.
      - name: loans
        data_type: bigint
        description: Earlier loans in the group.
      - name: events
        data_type: bigint
        description: Its earlier loans that had the event.
      - name: mean_linear_predictor
        data_type: double
        description: The mean of its earlier loans, at which its row of the table is drawn.
      - name: is_merged
        data_type: boolean
        description: >
          Whether the group is several of the 22 bands, joined because one was empty, too thin to
          trust or out of order.
      - name: later_loans
        data_type: bigint
        description: Later loans in the group.
      - name: later_mean_linear_predictor
        data_type: double
        description: Their mean linear predictor.
      - name: shift
        data_type: double
        description: >
          C, the mean over the model's groups of the later mean less the earlier; null without
          later loans.
