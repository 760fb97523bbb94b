models:
  - name: payback__book_history
    description: >
      The whole book so far: one row per product and calendar month, whatever `payback_product` is.
    data_tests: [{payback.grain: {arguments: {key: [product, month]}}}]
    columns:
      - name: product
        data_type: string
        description: >
          `instalment` or `revolving`.
      - name: month
        data_type: date
        description: >
          The calendar month, as its first day.
      - name: balance
        data_type: double
        description: >
          What is owed at the month's end.
      - name: purchases
        data_type: double
        description: >
          What was lent or drawn.
      - name: revenue
        data_type: double
        description: >
          Interest, fees and commission. Null if the statements show none.
      - name: costs
        data_type: double
        description: >
          The accounts' own costs.
      - name: written_off
        data_type: double
        description: >
          What was written off. Null if the statements do not show it.
      - name: recovered
        data_type: double
        description: >
          What came back of earlier write-offs.
      - name: profit
        data_type: double
        description: >
          Revenue and recoveries, less costs and write-offs. It is before overheads, as in
          `portfolio`.
