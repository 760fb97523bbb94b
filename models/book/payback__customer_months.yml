models:
  - name: payback__customer_months
    description: >
      One row per customer and month on book, with every measure of profit and return. A closed or
      written-off customer keeps rows, without flows, up to the horizon. Cumulative and average
      measures are null for a customer whose history is incomplete.
    data_tests:
      - payback.grain:
          arguments:
            key: [customer_id, month_on_book]
    columns:
      - name: customer_id
        data_type: string
        description: '{{ doc("payback_customer_id") }}'
      - name: month_on_book
        data_type: integer
        description: '{{ doc("payback_month_on_book") }}'
      - name: month
        data_type: date
        description: The calendar month, as its first day.
      - name: balance
        data_type: double
        description: >
          Owed at the month's end, over all the customer's accounts of the measured product.
      - name: purchases
        data_type: double
        description: All drawings in the month.
      - name: cash_advances
        data_type: double
        description: The part of the drawings taken in cash.
      - name: payments
        data_type: double
        description: Paid by the customer in the month.
      - name: interest
        data_type: double
        description: Interest charged in the month.
      - name: fees
        data_type: double
        description: Fees charged in the month.
      - name: commission
        data_type: double
        description: Commission earned in the month.
      - name: costs
        data_type: double
        description: The customer's own costs in the month.
      - name: written_off
        data_type: double
        description: Debt written off in the month.
      - name: recovered
        data_type: double
        description: Written-off debt recovered in the month.
      - name: variable_contribution
        data_type: double
        description: Interest + fees + commission − costs.
      - name: overhead
        data_type: double
        description: >
          The month's overheads ÷ its active customers; 0 for a customer who is not active.
      - name: operating_profit
        data_type: double
        description: Variable contribution − overhead (EBIT).
      - name: profit
        data_type: double
        description: >
          Operating profit − written off + recovered. On the `published` basis, operating profit.
      - name: monthly_return
        data_type: double
        description: Profit ÷ balance (ROA); null unless the balance is positive.
      - name: economic_profit
        data_type: double
        description: Profit less the month's hurdle rate on the opening balance. Empty without a hurdle rate.
      - name: cumulative_variable_contribution
        data_type: double
        description: Variable contribution so far, made comparable as `cumulative_profit` is.
      - name: cumulative_profit
        data_type: double
        description: >
          Profit so far, in the prices of the book's first month, discounted for the customer's
          start and compounded at the cost of capital.
      - name: real_balance
        data_type: double
        description: >
          The balance in the same money as `cumulative_profit`. On the `published` basis it is
          deflated but not discounted.
      - name: cumulative_return
        data_type: double
        description: Cumulative profit ÷ real balance; null unless the balance is positive.
      - name: is_covered
        data_type: boolean
        description: >
          Cumulative profit is positive and at least `payback_threshold` × real balance, and nothing
          has been written off.
      - name: average_variable_contribution
        data_type: double
        description: The mean monthly variable contribution so far, deflated.
      - name: average_profit
        data_type: double
        description: The mean monthly profit so far, deflated.
      - name: average_return
        data_type: double
        description: The mean monthly return so far, over the months with a balance.
      - name: monthly_cost_of_capital
        data_type: double
        description: >
          The month's real cost of capital: the hurdle for `average_return`.
      - name: is_active
        data_type: boolean
        description: Whether the customer bears a share of the month's overheads.
      - name: days_past_due
        data_type: integer
        description: >
          The most days past due among the customer's statements of the month, if any gives it.
      - name: is_in_default
        data_type: boolean
        description: A statement of the month shows `payback_default_days` past due, or a write-off.
      - name: is_written_off
        data_type: boolean
        description: Something has been written off, in this month or before.
