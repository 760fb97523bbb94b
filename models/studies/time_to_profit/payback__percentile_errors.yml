models:
  - name: payback__percentile_errors
    description: >
      How well each percentile of a customer's time-to-profit curve predicts its month, on `train`:
      one row per model, segment and percentile.
    data_tests:
      - payback.grain:
          arguments:
            key: [model, segment, percentile]
    columns:
      - name: model
        data_type: string
        description: >
          `generic` or `segmented`.
      - name: segment
        data_type: string
        description: '{{ doc("payback_segment") }}'
      - name: percentile
        data_type: integer
        description: >
          From 1 to 99. The predicted month is the first in which the chance of profit reaches it.
      - name: mean_absolute_error
        data_type: double
        description: The mean miss in months, counting "not by the horizon" as the month after it.
      - name: is_chosen
        data_type: boolean
        description: Whether it has the least error, and so gives the predicted months.
