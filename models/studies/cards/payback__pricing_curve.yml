models:
  - name: payback__pricing_curve
    description: >
      One row per pricing scenario, model and monthly rate: the profit to expect from an applicant.
      It rests on a take function that is assumed, since a book holds nobody who turned the card
      down. The applicants are the book's own cards, all of which the lender accepted.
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
      - name: expected_profit
        data_type: double
        description: >
          The present value of a month's purchases, averaged over all applicants. Those who are
          declined or turn the card down count as 0. Null unless a take function is given.
      - name: is_best
        data_type: boolean
        description: >
          Whether this rate earns the most; of equals, the lowest. No rate is best if none earns,
          or without a take function.
      - name: is_offered_rate
        data_type: boolean
        description: '{{ doc("payback_is_offered_rate") }}'
      - name: accepts
        data_type: string
        description: '{{ doc("payback_accepts") }}'
      - name: accepted_share
        data_type: double
        description: >
          The share of applicants worth accepting. It cannot justify a looser policy than the one
          that made the book.
      - name: take_rate
        data_type: double
        description: >
          The share of those who are assumed to take the card; null if nobody is accepted, or
          without a take function.
      - name: note
        data_type: string
        description: What to bear in mind about this row.
