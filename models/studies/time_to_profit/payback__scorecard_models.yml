models:
  - name: payback__scorecard_models
    description: >
      One row per fitted model: what kind it is, what it learned from and how its points are scaled.
    data_tests:
      - payback.grain:
          arguments:
            key: [scorecard, model, segment]
    columns:
      - name: scorecard
        data_type: string
        description: '{{ doc("payback_scorecard") }}'
      - name: model
        data_type: string
        description: '{{ doc("payback_fitted_model") }}'
      - name: segment
        data_type: string
        description: '{{ doc("payback_segment") }}'
      - name: is_in_use
        data_type: boolean
        description: '{{ doc("payback_is_in_use") }}'
      - name: link
        data_type: string
        description: >
          `hazard` (points scale the monthly odds), `logit` (the odds of being good) or `linear` (an
          amount).
      - name: baseline
        data_type: string
        description: The shape of a hazard's baseline.
      - name: customers
        data_type: bigint
        description: The training customers that the fit read.
      - name: is_sampled
        data_type: boolean
        description: Whether `payback_fit_sample` kept some training customers out of the fit.
      - name: log_likelihood_gain
        data_type: double
        description: >
          How much better a segment's own model predicts its unseen folds than the generic one. It
          is used when this is positive.
      - name: base_score
        data_type: double
        description: The score at `base_odds`.
      - name: base_odds
        data_type: integer
        description: >
          The odds of being good at the base score. For a hazard they are the odds of profit by the
          horizon, and hold on average.
      - name: points_to_double_odds
        data_type: double
        description: The points that double the odds; for a hazard, each month's odds.
      - name: zero_score
        data_type: double
        description: The score at which the log-odds, or the predicted amount, is zero.
      - name: points_per_unit
        data_type: double
        description: Points for one unit of log-odds, or of the amount.
      - name: significance
        data_type: double
        description: >
          The level at which its attributes were kept, where the folds chose that; null under a
          paper's own rule.
      - name: shrinkage
        data_type: double
        description: >
          What its coefficients are multiplied by to give its points: their calibration slope on
          unseen folds, or 1.
