models:
  - name: payback__rank_deciles
    description: >
      Decile against decile: one row per month on book, pair of measures and pair of deciles. Tied
      customers share the decile of their average rank, so deciles can be unequal, and an empty one
      has no rows.
    data_tests:
      - payback.grain:
          arguments:
            key: [month_on_book, measure_a, measure_b, decile_a, decile_b]
    columns:
      - name: month_on_book
        data_type: integer
        description: '{{ doc("payback_month_on_book") }}'
      - name: measure_a
        data_type: string
        description: '{{ doc("payback_measure_a") }}'
      - name: measure_b
        data_type: string
        description: '{{ doc("payback_measure_b") }}'
      - name: decile_a
        data_type: integer
        description: The decile by the first measure; 1 is the best.
      - name: decile_b
        data_type: integer
        description: The decile by the second measure; 1 is the best.
      - name: customers
        data_type: bigint
        description: The customers in both.
      - name: share_of_decile_a
        data_type: double
        description: Their share of the first measure's decile.
      - name: expected_customers
        data_type: double
        description: How many there would be if the two rankings were unrelated.
      - name: spearman
        data_type: double
        description: >
          The correlation of the two measures' ranks, the same for every pair of their deciles.
