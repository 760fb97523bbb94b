models:
  - name: payback__funding_forecast
    description: >
      The first loan value of today's open customers that is expected to become covered: one row for
      each of the next twelve calendar months. Customers who have yet to join are not in it.
    data_tests:
      - payback.grain:
          arguments:
            key: [month]
    columns:
      - name: month
        data_type: date
        description: The calendar month, as its first day.
      - name: months_ahead
        data_type: integer
        description: 1 for the month after the book ends.
      - name: customers
        data_type: double
        description: The customers expected to be first covered in the month, within the horizon.
      - name: amount
        data_type: double
        description: Their expected first loan value.
      - name: amount_lower
        data_type: double
        description: '{{ doc("payback_lower_bound") }}'
      - name: amount_upper
        data_type: double
        description: '{{ doc("payback_upper_bound") }}'
      - name: cumulative_amount
        data_type: double
        description: The expected amount up to and including the month.
      - name: cumulative_amount_lower
        data_type: double
        description: '{{ doc("payback_lower_bound") }}'
      - name: cumulative_amount_upper
        data_type: double
        description: '{{ doc("payback_upper_bound") }}'
      - name: amount_by_month_on_book
        data_type: double
        description: What a forecast from month on book alone gives, for comparison.
      - name: amount_extrapolated
        data_type: double
        description: >
          The part of `amount` that falls at months on book which no training customer had reached.
