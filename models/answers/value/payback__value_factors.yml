models:
  - name: payback__value_factors
    description: >
      The value model, written out: one row per product, event and factor. An account's monthly
      chance is the factor of its age, times that of the calendar, those of the drivers for as far as
      they have moved, and those of its attributes raised to the power `attributes_say`.
    data_tests: [{payback.grain: {arguments: {key: [product, event, kind, attribute, band_number]}}}]
    columns:
      - name: product
        data_type: string
        description: "{{ doc('payback_value_product') }}"
      - name: event
        data_type: string
        description: >
          `default`, or `prepayment`, which for a card is closing. The attributes also multiply a
          card's `purchases` and its `revolving` and `transacting` balances, and where the book shows
          that they do, the `loss` on a default and the `costs`.
      - name: kind
        data_type: string
        description: "`attribute`, `age`, `calendar` or `driver`."
      - name: attribute
        data_type: string
        description: The attribute or the driver, or `month_on_book` for an age and `month` for the calendar.
      - name: band_number
        data_type: integer
        description: The band's place in order, from 1.
      - name: band
        data_type: string
        description: The attribute's values, the age, the month, or the driver's move. A range includes its lower end.
      - name: factor
        data_type: double
        description: >
          What it multiplies by. An age's is the monthly chance itself, and the last age stands for
          the later ones. The calendar's is what the drivers leave unexplained.
      - name: attributes_say
        data_type: double
        description: For an age, the power to which the attributes' factors are raised. It falls from 1 as they fade.
      - name: accounts
        data_type: bigint
        description: For an attribute's band, the training accounts in it.
