models:
  - name: payback__application_offers
    description: >
      One row per application and offer: the nearest terms on which a declined applicant would be
      accepted, and the best price where the offers show demand.
    data_tests: [{payback.grain: {arguments: {key: [application_id, offer]}}}]
    columns:
      - name: application_id
        data_type: string
        description: "{{ doc('payback_application_id') }}"
      - name: offer
        data_type: string
        description: >
          `lower_amount`, `other_term` or `higher_rate` for a counter-offer, which changes that one
          term. `best_price` is the acceptable rate with the highest take-up times value.
      - name: product
        data_type: string
        description: "{{ doc('payback_value_product') }}"
      - name: amount
        data_type: double
        description: >
          The amount of a loan, or a card's credit limit.
      - name: term_months
        data_type: integer
        description: >
          The term of a loan. For a card it is as applied for.
      - name: annual_rate
        data_type: double
        description: >
          The yearly rate, as a fraction.
      - name: instalment
        data_type: double
        description: >
          A loan's first payment on its contract. Null for a card.
      - name: expected_value
        data_type: double
        description: >
          The value on these terms, if the offer is taken. Under another rate or a shorter term the
          risk is no lower than as applied for, so a new application on these terms may be worth
          more.
      - name: take_probability
        data_type: double
        description: >
          The chance that the offer is taken. Null where the offers do not show demand, at a rate
          outside those offered to similar applicants, and for another amount or term.
      - name: is_recommended
        data_type: boolean
        description: >
          True of one offer for each application: the counter-offer that changes its term by the
          smallest share, or without one the best price.
