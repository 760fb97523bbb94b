models:
  - name: payback__rate_curves
    description: >
      One row per product, risk band, term and rate: what the latest thousand offers of the product
      would have brought at that one rate. It has rows only where the offers show demand.
    data_tests: [{payback.grain: {arguments: {key: [product, risk_band, term_months, annual_rate]}}}]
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
      - name: annual_rate
        data_type: double
        description: >
          The yearly rate that is tried.
      - name: offers
        data_type: bigint
        description: >
          The offers that it is tried on.
      - name: take_probability
        data_type: double
        description: >
          Their mean chance of being taken.
      - name: expected_value
        data_type: double
        description: >
          Their mean value, if taken.
      - name: value_per_offer
        data_type: double
        description: >
          Their mean of take-up times value.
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
