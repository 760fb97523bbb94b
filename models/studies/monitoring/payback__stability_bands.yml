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
        data_type: string
        description: '{{ doc("payback_scorecard") }}'
      - name: attribute
        data_type: string
        description: '{{ doc("payback_monitored_attribute") }}'
      - name: period
        data_type: string
        description: '{{ doc("payback_period") }}'
      - name: band
        data_type: integer
        description: A number that orders the bands.
      - name: bin
        data_type: string
        description: >
          The bin that the band is or, where segments bin differently, lies in; for a score, its
          training decile.
      - name: kind
        data_type: string
        description: >
          `values`, `missing` or `unseen`.
      - name: training_accounts
        data_type: bigint
        description: The train sample's accounts in the band.
      - name: accounts
        data_type: bigint
        description: The period's.
      - name: training_share
        data_type: double
        description: The band's share of the train sample.
      - name: share
        data_type: double
        description: Its share of the period.
      - name: is_total
        data_type: boolean
        description: "{{ doc('payback_is_total') }}"
