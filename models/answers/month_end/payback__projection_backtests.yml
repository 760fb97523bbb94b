models:
  - name: payback__projection_backtests
    description: >
      One row per backtest date and measure: what was projected under `base` of the accounts open
      then, from statements up to then, beside what they did.
    data_tests: [{payback.grain: {arguments: {key: [as_of, measure]}}}]
    columns:
      - name: as_of
        data_type: string
        description: The backtest's month, as `2023-12`.
      - name: measure
        data_type: string
        description: >
          `payments`, `interest` or `written_off` in the next twelve months, or
          `written_off_to_date` in all that are both projected and seen.
      - name: months
        data_type: integer
        description: The months compared, which are fewer where the book ends sooner.
      - name: balance
        data_type: double
        description: What the accounts owed at the date.
      - name: projected
        data_type: double
        description: The projection.
      - name: projected_lower
        data_type: double
        description: The lower end of its 95% interval.
      - name: projected_upper
        data_type: double
        description: Its upper end.
      - name: actual
        data_type: double
        description: What happened.
      - name: naive
        data_type: double
        description: The last twelve months' share of the balance, applied to a running balance.
      - name: error
        data_type: double
        description: Projected ÷ actual − 1. Null where nothing happened.
      - name: naive_error
        data_type: double
        description: The same of the naive forecast.
      - name: is_inside
        data_type: boolean
        description: Whether the interval held.
