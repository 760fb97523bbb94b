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
        data_type: string
        description: >
          `constant`, `linear`, `quadratic`, `cubic`, `log`, `monthly`, `quarterly` or `spline`.
      - name: aic
        data_type: double
        description: The mean AIC of the five fits; lower is better.
      - name: max_vif
        data_type: double
        description: The largest variance inflation factor among the baseline's own columns.
      - name: auc
        data_type: double
        description: The mean AUC for being profitable by the horizon, on the fold left out.
      - name: auc_deviation
        data_type: double
        description: The standard deviation of that AUC over the folds.
      - name: parameters
        data_type: integer
        description: The baseline's parameters, the intercept included.
      - name: is_chosen
        data_type: boolean
        description: >
          Whether the scorecard uses it: `payback_baseline`, or under `auto` the lowest AIC with a
          VIF of at most 5.
      - name: auc_at_exit
        data_type: double
        description: >
          The paper's AUC1: the mean AUC of the hazard in each customer's last month at risk, on
          the fold left out.
      - name: auc_customer_months
        data_type: double
        description: >
          The paper's AUC3: the same over all customer-months at risk.
