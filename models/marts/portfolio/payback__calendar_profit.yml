models:
  - name: payback__calendar_profit
    description: >
      The book's profit in its parts: one row per calendar month, in the money of the day,
      incomplete histories included. Each flow, `overheads` and `profit` adds up to its `mart_total`
      in `reconciliation`.
    data_tests:
      - payback.grain:
          arguments:
            key: [month]
    columns:
      - name: month
        description: The calendar month, as its first day.
      - name: active_customers
        description: The customers who share the month's overheads.
      - name: balance
        description: What was owed at the month's end.
      - name: interest
        description: Interest charged.
      - name: fees
        description: Fees charged.
      - name: commission
        description: Commission earned.
      - name: costs
        description: Variable costs.
      - name: variable_contribution
        description: Interest + fees + commission − costs.
      - name: overheads
        description: The overheads shared among active customers.
      - name: operating_profit
        description: Variable contribution − overheads.
      - name: written_off
        description: Debt written off.
      - name: recovered
        description: Written-off debt that came back.
      - name: profit
        description: >
          Operating profit − written off + recovered; on the `published` basis, operating profit.
      - name: economic_profit
        description: Profit less the month's cost of capital on the opening balance.
