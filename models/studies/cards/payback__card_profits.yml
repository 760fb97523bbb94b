models:
  - name: payback__card_profits
    description: >
      Does the pricing agree with the book? One row per pricing scenario, model and decision, over
      the cards that have a realised profit.
    data_tests: [{payback.grain: {arguments: {key: [scenario, model, pricing_decision]}}}]
    columns:
      - name: scenario
        data_type: string
        description: >
          `book`, or a scenario of `payback_pricing`.
      - name: model
        data_type: string
        description: >
          `without_transactor_score` or `with_transactor_score`.
      - name: pricing_decision
        data_type: string
        description: >
          `accept`, `decline` or `all`.
      - name: cards
        data_type: bigint
        description: >
          The cards with that decision.
      - name: expected_profit
        data_type: double
        description: >
          Their mean `expected_profit` in `card_decisions`, for one month.
      - name: realised_profit
        data_type: double
        description: >
          Their mean `realised_profit` there.
      - name: realised_lower
        data_type: double
        description: '{{ doc("payback_lower_bound") }}'
      - name: realised_upper
        data_type: double
        description: '{{ doc("payback_upper_bound") }}'
      - name: is_total
        data_type: boolean
        description: "{{ doc('payback_is_total') }}"
