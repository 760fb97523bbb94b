models:
  - name: payback__cohort_tests
    description: >
      Whether cohorts can be pooled: one row per month on book and measure, with Welch's test of the
      first cohort's mean against the last one's. Every cohort's means are in `vintages`.
    data_tests:
      - payback.grain:
          arguments:
            key: [month_on_book, measure]
    columns:
      - name: month_on_book
        data_type: integer
        description: '{{ doc("payback_month_on_book") }}'
      - name: measure
        data_type: string
        description: '{{ doc("payback_measure") }}'
      - name: first_cohort
        data_type: date
        description: >
          The earliest cohort in which two or more customers have the measure at that month.
      - name: last_cohort
        data_type: date
        description: The latest such cohort.
      - name: first_customers
        data_type: bigint
        description: The first cohort's customers who have the measure. A return needs a balance.
      - name: last_customers
        data_type: bigint
        description: The same for the last cohort.
      - name: first_mean
        data_type: double
        description: The first cohort's plain mean of the measure.
      - name: last_mean
        data_type: double
        description: The same for the last cohort.
      - name: t_statistic
        data_type: double
        description: Welch's t; positive when the first cohort's mean is the higher.
      - name: degrees_of_freedom
        data_type: double
        description: The Welch-Satterthwaite degrees of freedom.
      - name: p_value
        data_type: double
        description: The two-sided p-value.
      - name: reason
        data_type: string
        description: '{{ doc("payback_null_reason") }}'
