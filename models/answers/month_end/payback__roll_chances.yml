models:
  - name: payback__roll_chances
    description: >
      The monthly chances by which late accounts are projected: one row per product, state and
      outcome. Unlike `roll_rates`, recent months count more.
    data_tests: [{payback.grain: {arguments: {key: [product, state, outcome]}}}]
    columns:
      - name: product
        data_type: string
        description: >
          `instalment` or `revolving`.
      - name: state
        data_type: string
        description: This month's days past due.
      - name: outcome
        data_type: string
        description: Next month's state, or `closed`. `current` is a cure.
      - name: chance
        data_type: double
        description: Its chance. A state that the book has never seen is taken to worsen.
