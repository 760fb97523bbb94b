models:
  - name: payback__rank_agreement
    description: >
      Whether two measures pick the same people: one row per month on book, up to the horizon, and
      pair of measures. Ties get average ranks. A customer without a return ranks first if covered
      and last if not.
    data_tests:
      - payback.grain:
          arguments:
            key: [month_on_book, measure_a, measure_b]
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
      - name: customers
        data_type: bigint
        description: The customers with a complete history who are seen at that month.
      - name: spearman
        data_type: double
        description: The correlation of the two ranks.
      - name: spearman_p_value
        data_type: double
        description: Its two-sided p-value against no correlation. It needs three customers.
      - name: same_decile_share
        data_type: double
        description: The share of customers whom both measures put in the same decile.
      - name: chi_square
        data_type: double
        description: Pearson's chi-square of the table in `rank_deciles`.
      - name: degrees_of_freedom
        data_type: bigint
        description: >
          Its degrees of freedom: 81, or fewer where ties leave deciles empty.
      - name: p_value
        data_type: double
        description: >
          Its p-value against independence. A small one says that the rankings are related, not that
          they differ.
      - name: reason
        data_type: string
        description: '{{ doc("payback_null_reason") }}'
