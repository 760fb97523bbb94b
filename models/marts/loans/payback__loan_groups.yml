models:
  - name: payback__loan_groups
    description: >
      One row per risk, model and score group: its points, its size and the shift C.
    data_tests: [{payback.grain: {arguments: {key: [risk, model, score_group]}}}]
    columns:
      - name: risk
        description: "{{ doc('payback_loan_risk') }}"
      - name: model
        description: "{{ doc('payback_loan_model') }}"
      - name: score_group
        description: "{{ doc('payback_score_group') }}"
      - name: lowest_score
        description: The fewest points in the group.
      - name: highest_score
        description: The most points in the group.
      - name: loans
        description: Earlier loans in the group.
      - name: is_merged
        description: >
          Whether the group is several of the 22 bands, joined because one was empty, too thin to
          trust or out of order.
      - name: first_band
        description: The first of the 22 bands that it covers.
      - name: last_band
        description: The last of them.
      - name: events
        description: Its earlier loans that had the event.
      - name: mean_linear_predictor
        description: The mean of its earlier loans, at which its row of the table is drawn.
      - name: later_loans
        description: Later loans in the group.
      - name: later_mean_linear_predictor
        description: Their mean linear predictor.
      - name: shift
        description: >
          C, the mean over the model's groups of the later mean less the earlier; null without
          later loans.
