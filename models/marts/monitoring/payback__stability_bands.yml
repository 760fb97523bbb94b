models:
  - name: payback__stability_bands
    description: >
      Where a population has moved: one row per scorecard, attribute, period and band that training
      or the period has accounts in.
    data_tests:
      - payback.grain:
          arguments:
            key: [scorecard, attribute, period, band]
    columns:
      - name: scorecard
        description: '{{ doc("payback_scorecard") }}'
      - name: attribute
        description: '{{ doc("payback_monitored_attribute") }}'
      - name: period
        description: '{{ doc("payback_period") }}'
      - name: band
        description: A number that orders the bands.
      - name: bin
        description: >
          The bin that the band is or, where segments bin differently, lies in; for a score, its
          training decile.
      - name: kind
        description: >
          `values`, `missing` or `unseen`.
      - name: training_accounts
        description: The train sample's accounts in the band.
      - name: accounts
        description: The period's.
      - name: training_share
        description: The band's share of the train sample.
      - name: share
        description: Its share of the period.
