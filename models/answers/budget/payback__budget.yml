models:
  - name: payback__budget
    description: >
      The plan at your own volume: one row per scenario, product and coming month, for three years
      or a card's life. It has no total rows, so the products add up to the book.
    data_tests: [{payback.grain: {arguments: {key: [scenario, product, month]}}}]
    columns:
      - name: scenario
        data_type: string
        description: >
          `base`, `upturn`, `downturn`, or one of your own.
      - name: product
        data_type: string
        description: >
          `instalment` or `revolving`.
      - name: month
        data_type: date
        description: >
          The calendar month, as its first day.
      - name: months_ahead
        data_type: integer
        description: >
          1 for the month after the book ends.
      - name: opening_balance
        data_type: double
        description: >
          What is owed as the month begins.
      - name: new_lending
        data_type: double
        description: >
          What is paid out to the month's new accounts. For cards that is their first month's
          purchases.
      - name: purchases
        data_type: double
        description: >
          What older accounts draw.
      - name: payments
        data_type: double
        description: >
          What accounts pay.
      - name: written_off
        data_type: double
        description: >
          What is written off.
      - name: recovered
        data_type: double
        description: >
          What comes back of earlier write-offs.
      - name: balance
        data_type: double
        description: >
          The opening balance, new lending, purchases, interest and fees, less payments and write-
          offs.
      - name: interest
        data_type: double
        description: >
          The interest charged.
      - name: fees
        data_type: double
        description: >
          The fees charged.
      - name: commission
        data_type: double
        description: >
          What merchants pay.
      - name: costs
        data_type: double
        description: >
          The accounts' own costs.
      - name: overheads
        data_type: double
        description: >
          The last month's overheads, shared by the number of accounts open today.
      - name: cost_of_funds
        data_type: double
        description: >
          The hurdle rate on the opening balance.
      - name: impairment
        data_type: double
        description: >
          Write-offs less recoveries, plus the rise in the provision.
      - name: profit
        data_type: double
        description: >
          Interest, fees and commission, less costs, overheads, the cost of funds and impairment.
      - name: opening_provision
        data_type: double
        description: >
          Last month's provision. The first is what was booked if that month is closed, and
          otherwise the weighted one in `provisions`.
      - name: provision
        data_type: double
        description: >
          The provision for the accounts expected to be open at the month's end.
      - name: spare_cash
        data_type: double
        description: >
          Payments, recoveries and commission, less all that is lent, costs, overheads and the cost
          of funds. It is negative when the month is short.
      - name: funding_need
        data_type: double
        description: >
          What the whole book is short of in the month, shared among the products that are short.
      - name: policy
        data_type: string
        description: >
          The policy that new accounts must pass: `in_force`, `today` or `recommended`.
      - name: rule_gain
        data_type: double
        description: >
          The profit under the recommended rule less that under today's policy, both at this volume.
