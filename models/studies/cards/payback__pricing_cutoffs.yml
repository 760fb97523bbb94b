models:
  - name: payback__pricing_cutoffs
    description: >
      One row per pricing scenario, model, monthly rate and transactor probability: how good a card
      must be to earn. The take function plays no part.
    data_tests:
      - payback.grain:
          arguments:
            key: [scenario, model, monthly_rate, transactor_probability]
    columns:
      - name: scenario
        data_type: string
        description: '{{ doc("payback_pricing_scenario") }}'
      - name: model
        data_type: string
        description: '{{ doc("payback_pricing_model") }}'
      - name: monthly_rate
        data_type: decimal(7,6)
        description: '{{ doc("payback_monthly_rate") }}'
      - name: transactor_probability
        data_type: decimal(2,1)
        description: >
          0, 0.1, … 1, after any prior correction. Without the transactor score, the cut-off is the
          same at each.
      - name: cutoff
        data_type: double
        description: >
          The monthly chance of staying good that a card must exceed: 0 if every card earns, 1 if
          none does.
      - name: cutoff_probability
        data_type: double
        description: The same, as the chance of staying good for the whole outcome window.
      - name: scorecard
        data_type: string
        description: >
          The scorecard that the cut-off applies to: `card_good`, or with the transactor score
          `revolver_good`. Null for the published example.
      - name: cutoff_score
        data_type: integer
        description: >
          The lowest score to accept on that scorecard. Null when everybody or nobody is accepted,
          and for the published example.
      - name: accepts
        data_type: string
        description: '{{ doc("payback_accepts") }}'
