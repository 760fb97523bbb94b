models:
  - name: payback__reconciliation
    description: >
      One row per amount: the input's total up to the end of the book, accounted for by
      `customer_months` and by what its rules leave out. A difference of more than a cent stops the
      run.
    data_tests:
      - payback.grain:
          arguments:
            key: [measure]
    columns:
      - name: measure
        data_type: string
        description: >
          A flow of the statements, `closing_balance` in the book's last month, `overheads` or
          `profit`.
      - name: input_total
        data_type: double
        description: The input's own total, without what was derived.
      - name: mart_total
        data_type: double
        description: The total in `customer_months`.
      - name: unknown_accounts
        data_type: double
        description: >
          Left out: statements of accounts that are not in `accounts`.
      - name: other_products
        data_type: double
        description: >
          Left out: accounts of another product than `payback_product`.
      - name: before_first_use
        data_type: double
        description: >
          Left out: months before the customer's month 1, and customers who never had one.
      - name: after_statements_stop
        data_type: double
        description: >
          Left out: months after one of the customer's accounts was last seen still owing.
      - name: no_active_customers
        data_type: double
        description: >
          Left out: overheads of months in which no customer was active.
      - name: difference
        data_type: double
        description: Input total + derived − mart total − all that is left out.
      - name: derived
        data_type: double
        description: >
          Added in making statements of another shape of book, such as interest from a rate.
