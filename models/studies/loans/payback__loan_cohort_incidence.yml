models:
  - name: payback__loan_cohort_incidence
    description: >
      One row per opening month and month on book: `loan_incidence` for that cohort alone. A
      cohort that was first seen late is measured from then, among the loans that had lasted so
      long.
    data_tests: [{payback.grain: {arguments: {key: [cohort, month_on_book]}}}]
    columns:
      - name: cohort
        data_type: date
        description: "{{ doc('payback_loan_cohort') }}"
      - name: month_on_book
        data_type: integer
        description: "{{ doc('payback_loan_month') }}"
      - name: defaults
        data_type: bigint
        description: Loans that defaulted in the month.
      - name: default_probability
        data_type: double
        description: >
          The chance of having defaulted by the end of the month, allowing for the loans that end
          in other ways first (Aalen-Johansen).
      - name: default_lower_bound
        data_type: double
        description: The lower end of its 95% interval; null while the probability is 0 or 1.
      - name: default_upper_bound
        data_type: double
        description: The upper end of that interval.
      - name: default_one_minus_kaplan_meier
        data_type: double
        description: >
          What the chance would be if no loan could end any other way. It overstates the real
          risk.
      - name: prepayments
        data_type: bigint
        description: Loans that prepaid in the month.
      - name: prepayment_probability
        data_type: double
        description: >
          The chance of having prepaid by the end of the month, allowing for the loans that end in
          other ways first (Aalen-Johansen).
      - name: prepayment_lower_bound
        data_type: double
        description: The lower end of its 95% interval; null while the probability is 0 or 1.
      - name: prepayment_upper_bound
        data_type: double
        description: The upper end of that interval.
      - name: prepayment_one_minus_kaplan_meier
        data_type: double
        description: >
          What the chance would be if no loan could end any other way. It overstates the real
          risk.
      - name: loans_at_risk
        data_type: bigint
        description: Loans that were seen, and still running, at the start of the month.
