models:
  - name: payback__alerts
    description: >
      What needs looking into: one row per check that failed for the applications, the whole book,
      or a cohort newer than any in training. Empty is good.
    data_tests:
      - payback.grain:
          arguments:
            key: [scorecard, attribute, period, alert]
    columns:
      - name: scorecard
        description: '{{ doc("payback_scorecard") }}'
      - name: attribute
        description: '{{ doc("payback_monitored_attribute") }}'
      - name: period
        description: '{{ doc("payback_period") }}'
      - name: alert
        description: >
          `shift`, `empty_band`, `missing_values`, `unseen_values`, `discrimination` or
          `calibration`.
      - name: value
        description: The figure that was checked.
      - name: threshold
        description: What it had to exceed.
      - name: rule
        description: The check, in words.
