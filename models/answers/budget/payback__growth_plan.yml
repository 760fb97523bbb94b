models:
  - name: payback__growth_plan
    description: >
      How the book grows if it lends only what it brings in: one row per scenario and coming month,
      for three years or a card's life.
    data_tests: [{payback.grain: {arguments: {key: [scenario, month]}}}]
    columns:
      - name: scenario
        data_type: string
        description: >
          `base`, `upturn`, `downturn`, or one of your own.
      - name: month
        data_type: date
        description: The calendar month, as its first day.
      - name: months_ahead
        data_type: integer
        description: 1 for the month after the book ends.
      - name: new_lending
        data_type: double
        description: >
          What the month's spare cash pays out to new accounts. For cards that is their first
          month's purchases.
      - name: balance
        data_type: double
        description: What old and new accounts owe at the month's end.
      - name: profit
        data_type: double
        description: >
          As in `budget`: after overheads, the cost of funds and impairment.
      - name: shortfall
        data_type: double
        description: >
          The cash that has had to come from elsewhere. Nothing is lent until it is made good.
