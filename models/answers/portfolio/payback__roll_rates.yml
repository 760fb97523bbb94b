models:
  - name: payback__roll_rates
    description: >
      How accounts move between arrears buckets from one month end to the next: one row per product,
      period and move that occurred. It covers every product that reports `days_past_due`, whatever
      `payback_product` is.
    data_tests:
      - payback.grain:
          arguments:
            key: [product, period, from_bucket, to_bucket]
    columns:
      - name: product
        data_type: string
        description: >
          `revolving` or `instalment`.
      - name: period
        data_type: string
        description: >
          The month in which the move ended, such as `2024-03`, or `all` for every month pooled.
      - name: from_bucket
        data_type: string
        description: >
          `no_balance`, `current`, the days past due (`1-29`, `30-59`, `60-89` or `90+`), or
          `unknown` for a debt whose days past due are not reported.
      - name: to_bucket
        data_type: string
        description: >
          One of those, `written_off` (which no account leaves), or `closed` when statements stop
          with nothing owed. When they stop on a debt, it is `unknown`.
      - name: month
        data_type: date
        description: The period as a date, its first day; null for `all`.
      - name: accounts
        data_type: bigint
        description: The accounts that made the move; for `all`, the account-months.
      - name: balance
        data_type: double
        description: What they owed before it.
      - name: roll_rate
        data_type: double
        description: Their share of the accounts that started in that bucket.
      - name: balance_roll_rate
        data_type: double
        description: >
          Their share of the balance that started in that bucket; null if there was none.
      - name: is_total
        data_type: boolean
        description: "{{ doc('payback_is_total') }}"
