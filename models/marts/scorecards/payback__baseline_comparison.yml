models:
  - name: payback__baseline_comparison
    description: >
      One row per shape of the time-to-profit baseline, compared on the generic model over five
      folds of `train`.
    data_tests:
      - payback.grain:
          arguments:
            key: [baseline]
    columns:
      - name: baseline
        description: >
          `constant`, `linear`, `quadratic`, `cubic`, `log`, `monthly`, `quarterly` or `spline`.
      - name: aic
        description: The mean AIC of the five fits; lower is better.
      - name: max_vif
        description: The largest variance inflation factor among the baseline's own columns.
      - name: auc
        description: The mean AUC for being profitable by the horizon, on the fold left out.
      - name: auc_deviation
        description: The standard deviation of that AUC over the folds.
      - name: parameters
        description: The baseline's parameters, the intercept included.
      - name: is_chosen
        description: >
          Whether the scorecard uses it: `payback_baseline`, or under `auto` the lowest AIC with a
          VIF of at most 5.
