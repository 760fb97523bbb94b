models:
  - name: payback__rate_card
    description: >
      One row per product, risk band and term: today's rate, the rate that breaks even, and the rate
      that earns most for each offer. The money is worked out on the product's latest thousand
      offers.
    data_tests: [{payback.grain: {arguments: {key: [product, risk_band, term_months]}}}]
    columns:
      - name: product
        data_type: string
        description: "{{ doc('payback_value_product') }}"
      - name: risk_band
        data_type: integer
        description: >
          A fifth of the offers by the risk that their attributes give, the rate aside. 1 is the
          safest.
      - name: term_months
        data_type: integer
        description: >
          The loans' term. It is 0 for cards.
      - name: offers
        data_type: bigint
        description: >
          The offers of the last two years that the take-up model learned from.
      - name: take_rate
        data_type: double
        description: >
          The share of them that were taken.
      - name: lowest_rate
        data_type: double
        description: >
          The 2nd percentile of their rates. No lower rate is recommended.
      - name: highest_rate
        data_type: double
        description: >
          The 98th percentile. No higher rate is recommended.
      - name: current_rate
        data_type: double
        description: >
          Today's rate: the mean of the latest offers'.
      - name: break_even_rate
        data_type: double
        description: >
          The median rate at which the latest offers would be worth nothing.
      - name: recommended_rate
        data_type: double
        description: >
          The one rate with the highest take-up times value. Null where `reason` says why.
      - name: gain
        data_type: double
        description: >
          What this rate adds to take-up times value for each offer, against the offers' own rates.
      - name: gain_lower
        data_type: double
        description: >
          The low end of the gain, over the 95% interval of the slope of take-up.
      - name: gain_upper
        data_type: double
        description: >
          The high end.
      - name: reason
        data_type: string
        description: >
          Why no rate is recommended. Where the offers cannot show demand, it sizes a price test.
