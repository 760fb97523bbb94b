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
        data_type: string
        description: '{{ doc("payback_scorecard") }}'
      - name: sample
        data_type: string
        description: '{{ doc("payback_judged_sample") }}'
      - name: decile
        data_type: integer
        description: >
          The tenth of the sample by probability, 1 for the worst. Ties stay together, so a decile
          may be absent.
      - name: customers
        data_type: bigint
        description: Its customers that are old enough to have an outcome.
      - name: lowest_score
        data_type: integer
        description: Their lowest score.
      - name: highest_score
        data_type: integer
        description: Their highest score.
      - name: predicted
        data_type: double
        description: Their mean probability of the good outcome.
      - name: observed
        data_type: double
        description: The share of them that had it.
      - name: observed_lower
        data_type: double
        description: '{{ doc("payback_lower_bound") }}'
      - name: observed_upper
        data_type: double
        description: '{{ doc("payback_upper_bound") }}'
