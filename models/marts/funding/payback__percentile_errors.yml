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
        description: >
          `generic` or `segmented`.
      - name: segment
        description: '{{ doc("payback_segment") }}'
      - name: percentile
        description: >
          From 1 to 99. The predicted month is the first in which the chance of profit reaches it.
      - name: mean_absolute_error
        description: The mean miss in months, counting "not by the horizon" as the month after it.
      - name: is_chosen
        description: Whether it has the least error, and so gives the predicted months.
