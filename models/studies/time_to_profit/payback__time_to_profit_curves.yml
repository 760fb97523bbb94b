models:
  - name: payback__time_to_profit_curves
    description: >
      The share of customers profitable by each month, predicted beside observed: one row per
      sample, score band and month on book, for cohorts old enough to have had the horizon.
    data_tests:
      - payback.grain:
          arguments:
            key: [sample, score_band, month_on_book]
    columns:
      - name: sample
        data_type: string
        description: '{{ doc("payback_judged_sample") }}'
      - name: score_band
        data_type: string
        description: The decile by probability, from `01` (worst) to `10`, or `all`.
      - name: month_on_book
        data_type: integer
        description: '{{ doc("payback_month_on_book") }}'
      - name: customers
        data_type: bigint
        description: The customers in the band.
      - name: at_risk
        data_type: bigint
        description: Those still seen, and not yet profitable, as the month begins.
      - name: predicted
        data_type: double
        description: Their mean predicted chance of being profitable by this month.
      - name: observed
        data_type: double
        description: The share that was, by Kaplan-Meier where statements stop early.
      - name: is_total
        data_type: boolean
        description: "{{ doc('payback_is_total') }}"
