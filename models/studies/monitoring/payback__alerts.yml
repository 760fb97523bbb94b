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
        data_type: string
        description: '{{ doc("payback_scorecard") }}'
      - name: attribute
        data_type: string
        description: '{{ doc("payback_monitored_attribute") }}'
      - name: period
        data_type: string
        description: '{{ doc("payback_period") }}'
      - name: alert
        data_type: string
        description: >
          `shift`, `empty_band`, `missing_values`, `unseen_values`, `discrimination` or
          `calibration`.
      - name: value
        data_type: double
        description: The figure that was checked.
      - name: threshold
        data_type: double
        description: What it had to exceed.
      - name: rule
        data_type: string
        description: The check, in words.
