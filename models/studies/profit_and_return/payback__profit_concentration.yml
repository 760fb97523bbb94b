models:
  - name: payback__profit_concentration
    description: >
      How far the book's result rests on a few customers: one row per control month, measure and
      population.
    data_tests:
      - payback.grain:
          arguments:
            key: [control_month, measure, population]
    columns:
      - name: control_month
        data_type: integer
        description: '{{ doc("payback_control_month") }}'
      - name: measure
        data_type: string
        description: '{{ doc("payback_measure") }}'
      - name: population
        data_type: string
        description: '{{ doc("payback_default_population") }}'
      - name: customers
        data_type: bigint
        description: The customers with a complete history who are seen at the control month.
      - name: unprofitable_customers
        data_type: bigint
        description: >
          Those whose measure is below zero. Cumulative return takes the sign of cumulative profit,
          even without a balance. Average return skips months without a balance, so it does not see
          a full write-off.
      - name: total
        data_type: double
        description: The population's summed profit, or its return as a portfolio.
      - name: stobachoff
        data_type: double
        description: >
          The area between the curve in `concentration_curves` and the diagonal ÷ the area under the
          curve. It is 0 when all earn alike, and nears 1 as a few carry the rest. For a return it
          is negative if the best returns are on small balances. Null unless the total is positive.
      - name: vulnerability
        data_type: double
        description: >
          The share of customers who are unprofitable. Null unless the total is positive.
      - name: reason
        data_type: string
        description: '{{ doc("payback_null_reason") }}'
      - name: is_total
        data_type: boolean
        description: "{{ doc('payback_is_total') }}"
