models:
  - name: payback__portfolio_roll_rates
    description: >
      `roll_rates` by attribute: one row per band, product, period and move that occurred.
    data_tests:
      - payback.grain:
          arguments:
            key: [attribute, band, product, period, from_bucket, to_bucket]
    columns:
      - name: attribute
        data_type: string
        description: '{{ doc("payback_portfolio_attribute") }}'
      - name: band
        data_type: string
        description: '{{ doc("payback_portfolio_band") }}'
      - name: product
        data_type: string
        description: >
          `revolving` or `instalment`.
      - name: period
        data_type: string
        description: >
          `all`, or `last_12_months` for the moves that ended in the book's last twelve months.
      - name: from_bucket
        data_type: string
        description: The bucket at one month end, as in `roll_rates`.
      - name: to_bucket
        data_type: string
        description: The bucket at the next.
      - name: band_order
        data_type: integer
        description: '{{ doc("payback_band_order") }}'
      - name: accounts
        data_type: bigint
        description: The account-months that made the move.
      - name: balance
        data_type: double
        description: What they owed before it.
      - name: roll_rate
        data_type: double
        description: Their share of the band's account-months that started in that bucket.
      - name: balance_roll_rate
        data_type: double
        description: Their share of the balance that started in that bucket; null if there was none.
      - name: is_total
        data_type: boolean
        description: "{{ doc('payback_is_total') }}"
