models:
  - name: payback__loan_cohort_incidence
    description: >
      One row per opening month and month on book: `loan_incidence` for that cohort alone. A
      cohort that was first seen late is measured from then, among the loans that had lasted so
      long.
    data_tests: [{payback.grain: {arguments: {key: [cohort, month_on_book]}}}]
    columns:
      - name: cohort
        description: "{{ doc('payback_loan_cohort') }}"
      - name: month_on_book
        description: "{{ doc('payback_loan_month') }}"
      - name: loans_at_risk
        description: Loans that were seen, and still running, at the start of the month.
      - name: defaults
        description: Loans that defaulted in the month.
      - name: default_probability
        description: >
          The chance of having defaulted by the end of the month, allowing for the loans that end
          in other ways first (Aalen-Johansen).
      - name: default_lower_bound
        description: The lower end of its 95% interval; null while the probability is 0 or 1.
      - name: default_upper_bound
        description: The upper end of that interval.
      - name: default_one_minus_kaplan_meier
        description: >
          What the chance would be if no loan could end any other way. It overstates the real
          risk.
      - name: prepayments
        description: Loans that prepaid in the month.
      - name: prepayment_probability
        description: >
          The chance of having prepaid by the end of the month, allowing for the loans that end in
          other ways first (Aalen-Johansen).
      - name: prepayment_lower_bound
        description: The lower end of its 95% interval; null while the probability is 0 or 1.
      - name: prepayment_upper_bound
        description: The upper end of that interval.
      - name: prepayment_one_minus_kaplan_meier
        description: >
          What the chance would be if no loan could end any other way. It overstates the real
          risk.
