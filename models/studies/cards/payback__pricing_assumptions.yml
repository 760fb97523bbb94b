models:
  - name: payback__pricing_assumptions
    description: >
      One row per pricing scenario and assumption: its value, and where it came from.
    data_tests:
      - payback.grain:
          arguments:
            key: [scenario, assumption]
    columns:
      - name: scenario
        data_type: string
        description: '{{ doc("payback_pricing_scenario") }}'
      - name: assumption
        data_type: string
        description: Its name, as in `payback_pricing`.
      - name: value
        data_type: double
        description: The value used. Rates are monthly, and amounts are per card and month.
      - name: source
        data_type: string
        description: >
          `measured` from the book, `derived` (purchases from the balances, or the prior
          correction's weight), `given` in the settings, `default`, `published`, or `missing`, which
          stops the models that need it.
      - name: needed_by
        data_type: string
        description: The model that is skipped when it is missing, `all` for both, or `none`.
      - name: meaning
        data_type: string
        description: What it is, with its symbol in the paper.
