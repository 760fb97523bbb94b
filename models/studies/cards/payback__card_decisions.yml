models:
  - name: payback__card_decisions
    description: >
      One row per pricing scenario, model and revolving account: what the card is expected to earn
      once taken, judged from its application, and paper 3's verdict on it.
    data_tests:
      - payback.grain:
          arguments:
            key: [scenario, model, account_id]
    columns:
      - name: scenario
        data_type: string
        description: '{{ doc("payback_pricing_scenario") }}'
      - name: model
        data_type: string
        description: '{{ doc("payback_pricing_model") }}'
      - name: account_id
        data_type: string
        description: '{{ doc("payback_account_id") }}'
      - name: score
        data_type: integer
        description: Its score on `card_good`, or with the transactor score on `revolver_good`.
      - name: monthly_good_probability
        data_type: double
        description: >
          The monthly chance of staying good that the score implies, after any prior correction.
      - name: transactor_probability
        data_type: double
        description: Its chance of being a transactor, likewise; null without the transactor score.
      - name: monthly_rate
        data_type: decimal(7,6)
        description: >
          The rate on offer: `offered_rate` if that is given, else the card's own, else `book_rate`.
      - name: expected_profit
        data_type: double
        description: The present value of one month's purchases at that rate.
      - name: pricing_decision
        data_type: string
        description: >
          Paper 3's verdict: `accept` if that is positive, else `decline`. Applicants are decided by
          `application_values.decision`.
      - name: best_rate
        data_type: decimal(7,6)
        description: >
          The best rate of `pricing_curve`, which rests on the assumed take function; null if no
          rate earns, or no take function is given.
      - name: expected_profit_at_best_rate
        data_type: double
        description: The expected profit at that rate.
      - name: pricing_decision_at_best_rate
        data_type: string
        description: The verdict at that rate.
      - name: customer_id
        data_type: string
        description: '{{ doc("payback_customer_id") }}'
      - name: realised_profit
        data_type: double
        description: >
          What the card has earned a month, within the horizon, after losses and the hurdle rate.
          Unlike the paper's formula it counts fees and costs. Null without a hurdle rate, for a card
          that is not in `card_labels`, such as an unused or a young one, or if its history is incomplete.
