models:
  - name: payback__book_projection
    description: >
      What today's open accounts are expected to do: one row per scenario and coming month. Loans
      are followed until they have run off, but a book with cards only for a card's life. New
      accounts are not in it.
    data_tests: [{payback.grain: {arguments: {key: [scenario, month]}}}]
    columns:
      - name: scenario
        data_type: string
        description: >
          `base`, `downturn`, or one from `payback_scenarios`.
      - name: month
        data_type: date
        description: The calendar month, as its first day.
      - name: months_ahead
        data_type: integer
        description: 1 for the month after the book ends.
      - name: opening_balance
        data_type: double
        description: What is owed as the month begins, debts in default included.
      - name: purchases
        data_type: double
        description: What cards draw.
      - name: payments
        data_type: double
        description: Instalments, prepayments and what defaulters pay before a write-off.
      - name: interest
        data_type: double
        description: Interest charged.
      - name: fees
        data_type: double
        description: Fees charged.
      - name: written_off
        data_type: double
        description: Debt written off.
      - name: recovered
        data_type: double
        description: Cash recovered from the projected write-offs.
      - name: closing_balance
        data_type: double
        description: Opening balance + purchases + interest + fees − payments − written off.
      - name: net_cash
        data_type: double
        description: >
          Payments, recoveries and commission, less purchases and the accounts' own costs.
      - name: payments_lower
        data_type: double
        description: The lower end of the 95% interval of `payments`.
      - name: payments_upper
        data_type: double
        description: Its upper end.
      - name: written_off_lower
        data_type: double
        description: The lower end of the 95% interval of `written_off`.
      - name: written_off_upper
        data_type: double
        description: Its upper end.
