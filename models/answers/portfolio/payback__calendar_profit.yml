models:
  - name: payback__calendar_profit
    description: >
      The book's profit in its parts: one row per calendar month, in the money of the day,
      incomplete histories included. Each flow, `overheads` and `profit` adds up to its `mart_total`
      in `reconciliation`. A book that shows no income has no rows.
    data_tests:
      - payback.grain:
          arguments:
            key: [month]
    columns:
      - name: month
        data_type: date
        description: The calendar month, as its first day.
      - name: active_customers
        data_type: bigint
        description: The customers who share the month's overheads.
      - name: balance
        data_type: double
        description: What was owed at the month's end.
      - name: interest
        data_type: double
        description: Interest charged.
      - name: fees
        data_type: double
        description: Fees charged.
      - name: commission
        data_type: double
        description: Commission earned.
      - name: costs
        data_type: double
        description: Variable costs.
      - name: variable_contribution
        data_type: double
        description: Interest + fees + commission − costs.
      - name: overheads
        data_type: double
        description: The overheads shared among active customers.
      - name: operating_profit
        data_type: double
        description: Variable contribution − overheads.
      - name: written_off
        data_type: double
        description: Debt written off; null if the statements have no such column.
      - name: recovered
        data_type: double
        description: Written-off debt that came back.
      - name: profit
        data_type: double
        description: >
          Operating profit − written off + recovered; on the `published` basis, operating profit.
          Null where losses count and the book may have had some that it does not record.
      - name: economic_profit
        data_type: double
        description: Profit less the month's hurdle rate on the opening balance. Empty without a hurdle rate.
