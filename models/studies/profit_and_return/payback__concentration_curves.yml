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
        data_type: integer
        description: '{{ doc("payback_control_month") }}'
      - name: measure
        data_type: string
        description: '{{ doc("payback_measure") }}'
      - name: population
        data_type: string
        description: '{{ doc("payback_default_population") }}'
      - name: customer_share
        data_type: decimal(3,2)
        description: The fraction of customers, best first by the measure, from 0.01 to 1.
      - name: cumulative_value
        data_type: double
        description: >
          Their profit, or their part of the population's return. The curve runs straight through
          tied customers and fractions of one.
      - name: share_of_total
        data_type: double
        description: >
          That value ÷ the total. It passes 1 where loss-makers follow. Null unless the total is
          positive.
      - name: customers
        data_type: bigint
        description: >
          The customers in the whole population, the same at every point of its curve.
      - name: unprofitable_customers
        data_type: bigint
        description: >
          Those of them who are unprofitable by the measure.
      - name: area_under_curve
        data_type: double
        description: >
          The area under the whole curve, when it is scaled to end at 1.
      - name: is_total
        data_type: boolean
        description: "{{ doc('payback_is_total') }}"
