models:
  - name: payback__score_stability
    description: >
      Has the population moved since training? One row per scorecard, attribute and period. It needs
      no outcomes.
    data_tests:
      - payback.grain:
          arguments:
            key: [scorecard, attribute, period]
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
      - name: psi
        data_type: double
        description: >
          The population stability index over the bands of `stability_bands`, empty and missing ones
          included. Above 0.1 is a shift, and above 0.25 a large one.
      - name: psi_by_chance
        data_type: double
        description: >
          What samples of this size reach by chance once in 10,000. A smaller `psi` means nothing.
      - name: accounts
        data_type: bigint
        description: The period's accounts or applications.
      - name: is_total
        data_type: boolean
        description: "{{ doc('payback_is_total') }}"
