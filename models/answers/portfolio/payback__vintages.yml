models:
  - name: payback__vintages
    description: >
      Vintage curves and portfolio measures: one row per cohort and month on book, up to the
      horizon, for customers with a complete history.
    data_tests:
      - payback.grain:
          arguments:
            key: [cohort, month_on_book]
    columns:
      - name: cohort
        data_type: string
        description: >
          The calendar month of month 1, such as `2024-03`, or `all` for every cohort that has had
          this month on book.
      - name: month_on_book
        data_type: integer
        description: '{{ doc("payback_month_on_book") }}'
      - name: cohort_month
        data_type: date
        description: The cohort as a date, its first day; null for `all`.
      - name: customers
        data_type: bigint
        description: The customers seen at this month, closed and written-off ones included.
      - name: customers_lost
        data_type: bigint
        description: >
          Those no longer seen, because their statements stopped while they still owed. They are in
          none of the amounts.
      - name: profit
        data_type: double
        description: This month's profit, in the money of the day.
      - name: real_balance
        data_type: double
        description: The summed real balance.
      - name: cumulative_profit
        data_type: double
        description: The summed cumulative profit (eq. 16).
      - name: cumulative_return
        data_type: double
        description: >
          Cumulative profit ÷ real balance, written-off customers' losses included (eq. 17).
      - name: average_profit
        data_type: double
        description: The summed average profit (eq. 18).
      - name: average_return
        data_type: double
        description: Customers' average returns, weighted by real balance (eq. 19).
      - name: default_rate
        data_type: double
        description: >
          The share who have been in default by this month. A lost customer counts only if it had
          defaulted.
      - name: share_covered
        data_type: double
        description: The share of the customers seen who are covered in this month.
      - name: share_ever_covered
        data_type: double
        description: >
          The share who have been covered by this month. A lost customer counts only if it had been.
      - name: mean_cumulative_profit
        data_type: double
        description: >
          Cumulative profit per customer: the vintage curve of profit.
      - name: mean_average_profit
        data_type: double
        description: Average profit per customer.
      - name: mean_cumulative_return
        data_type: double
        description: >
          The plain mean of customers' cumulative returns, which small balances can swamp.
      - name: customers_with_cumulative_return
        data_type: bigint
        description: >
          The customers in that mean: those who owe a balance.
      - name: mean_average_return
        data_type: double
        description: The plain mean of customers' average returns.
      - name: customers_with_average_return
        data_type: bigint
        description: >
          The customers in that mean: those who have owed a balance.
      - name: reason
        data_type: string
        description: '{{ doc("payback_null_reason") }}'
      - name: is_total
        data_type: boolean
        description: "{{ doc('payback_is_total') }}"
