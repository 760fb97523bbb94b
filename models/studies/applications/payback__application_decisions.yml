models:
  - name: payback__application_decisions
    description: >
      One row per application: where it stands in the survival tables, and the card decision.
    data_tests:
      - payback.grain:
          arguments:
            key: [application_id]
    columns:
      - name: application_id
        data_type: string
        description: '{{ doc("payback_application_id") }}'
      - name: customer_id
        data_type: string
        description: >
          The customer, if given. Its card statements in the book feed the card-behaviour models.
      - name: survival_model
        data_type: string
        description: >
          The `model` of `survival_tables` to read: `card_behaviour` if the customer has twelve card
          months, else `application`.
      - name: default_group
        data_type: integer
        description: '{{ doc("payback_default_group") }}'
      - name: prepayment_group
        data_type: integer
        description: The same for the risk of prepayment.
      - name: has_neutral_bin
        data_type: boolean
        description: Whether a loan model met a value that its training never did.
      - name: pricing_model
        data_type: string
        description: >
          The pricing model behind `pricing_decision`: with the transactor score where there is one.
      - name: monthly_rate
        data_type: decimal(7,6)
        description: The rate on offer.
      - name: expected_profit
        data_type: double
        description: The card's expected monthly profit at that rate.
      - name: card_decision
        data_type: string
        description: '{{ doc("payback_card_decision") }}'
      - name: pricing_decision
        data_type: string
        description: >
          Paper 3's own verdict: `accept` if the card is expected to earn money at the rate on offer
          under the scenario `book`, else `decline`. Null for a loan, or without pricing.
