models:
  - name: payback__scorecard_calibration
    description: >
      Predicted against observed: one row per scorecard that gives a probability, sample and decile.
    data_tests:
      - payback.grain:
          arguments:
            key: [scorecard, sample, decile]
    columns:
      - name: scorecard
        description: '{{ doc("payback_scorecard") }}'
      - name: sample
        description: '{{ doc("payback_judged_sample") }}'
      - name: decile
        description: >
          The tenth of the sample by probability, 1 for the worst. Ties stay together, so a decile
          may be absent.
      - name: customers
        description: Its customers that are old enough to have an outcome.
      - name: lowest_score
        description: Their lowest score.
      - name: highest_score
        description: Their highest score.
      - name: predicted
        description: Their mean probability of the good outcome.
      - name: observed
        description: The share of them that had it.
      - name: observed_lower
        description: '{{ doc("payback_lower_bound") }}'
      - name: observed_upper
        description: '{{ doc("payback_upper_bound") }}'
