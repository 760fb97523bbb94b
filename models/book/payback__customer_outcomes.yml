models:
  - name: payback__customer_outcomes
    description: >
      One row per customer with an account of the measured product: whether, when and how it paid
      back what it cost, within the horizon.
    data_tests:
      - payback.grain:
          arguments:
            key: [customer_id]
    columns:
      - name: customer_id
        data_type: string
        description: '{{ doc("payback_customer_id") }}'
      - name: outcome
        data_type: string
        description: >
          `profitable`, else `written_off`, else `closed`, else `open`, judged within the horizon.
          `never_used` and `history_incomplete` customers cannot be judged.
      - name: time_to_profit
        data_type: integer
        description: The first month on book, up to the horizon, in which the customer is covered.
      - name: covered_by
        data_type: string
        description: >
          `earnings` if a balance was still owed in that month, `payoff` if it had reached zero.
      - name: months_at_risk
        data_type: integer
        description: The time to profit, else the last month observed up to the horizon.
      - name: cohort
        data_type: date
        description: '{{ doc("payback_cohort") }}'
      - name: cohort_months
        data_type: integer
        description: How many months the cohort has had by the end of the book.
      - name: sample
        data_type: string
        description: '{{ doc("payback_sample") }}'
      - name: fold
        data_type: integer
        description: >
          The cross-validation fold, 1 to 10, by a hash of the customer id. Five-fold studies pair 1
          with 2, 3 with 4, and so on.
      - name: is_defaulter
        data_type: boolean
        description: >
          In default within `payback_outcome_months`. Null if the cohort is younger than that, or
          the statements stop before it is known.
      - name: first_account_id
        data_type: string
        description: The account used first, whose attributes the customer's scorecards read.
