models:
  - name: payback__concentration_curves
    description: >
      The cumulative curve from the best customer to the worst: one row per control month, measure,
      population and hundredth of its customers. `profit_concentration` gives the reason for any
      null.
    data_tests:
      - payback.grain:
          arguments:
            key: [control_month, measure, population, customer_share]
    columns:
      - name: control_month
        description: '{{ doc("payback_control_month") }}'
      - name: measure
        description: '{{ doc("payback_measure") }}'
      - name: population
        description: '{{ doc("payback_default_population") }}'
      - name: customer_share
        description: The fraction of customers, best first by the measure, from 0.01 to 1.
      - name: cumulative_value
        description: >
          Their profit, or their part of the population's return. The curve runs straight through
          tied customers and fractions of one.
      - name: share_of_total
        description: >
          That value ÷ the total. It passes 1 where loss-makers follow. Null unless the total is
          positive.
