models:
  - name: payback__pricing_terms
    description: >
      One row per pricing scenario, model and monthly rate: the terms of the offer, named as the
      pricing macros expect them. Join it to probabilities to price in a query of your own.
    data_tests:
      - payback.grain:
          arguments:
            key: [scenario, model, monthly_rate]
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
      - name: is_offered_rate
        data_type: boolean
        description: '{{ doc("payback_is_offered_rate") }}'
      - name: months_to_repay
        data_type: double
        description: >
          The months that a purchase stays in the balance at this rate: N, or with the transactor
          score a revolver's N_R.
      - name: purchases
        data_type: double
        description: >
          Purchases a month of the average card, or with the transactor score of a revolver.
      - name: transactor_purchases
        data_type: double
        description: A transactor's purchases a month; 0 without the transactor score.
      - name: commission_rate
        data_type: double
        description: Commission as a share of purchases.
      - name: funding_rate
        data_type: double
        description: The monthly cost of funds.
      - name: loss_given_default
        data_type: double
        description: The share of a bad debt that is lost.
      - name: take_intercept
        data_type: double
        description: a in the assumed take function a − b r − c p.
      - name: take_rate_slope
        data_type: double
        description: Its b.
      - name: take_good_slope
        data_type: double
        description: Its c.
      - name: bad_weight
        data_type: double
        description: >
          The prior correction: the cards that each bad one stands for. 1 means none.
      - name: outcome_months
        data_type: integer
        description: The months that a scorecard's probability covers.
