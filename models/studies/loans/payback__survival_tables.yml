models:
  - name: payback__survival_tables
    description: >
      One row per risk, model, score group and month on book, for a loan whose term runs that
      long. Predictions are null in months that the earlier loans did not show, and past the
      group's longest term.
    data_tests: [{payback.grain: {arguments: {key: [risk, model, score_group, month_on_book]}}}]
    columns:
      - name: risk
        data_type: string
        description: "{{ doc('payback_loan_risk') }}"
      - name: model
        data_type: string
        description: "{{ doc('payback_loan_model') }}"
      - name: score_group
        data_type: integer
        description: "{{ doc('payback_score_group') }}"
      - name: month_on_book
        data_type: integer
        description: "{{ doc('payback_loan_month') }}"
      - name: survival
        data_type: double
        description: >
          The chance of not having had the event by the end of the month, if the other risk did
          not exist: the paper's table.
      - name: lower_bound
        data_type: double
        description: The lower end of its 95% interval; null before the first event.
      - name: upper_bound
        data_type: double
        description: The upper end of that interval.
      - name: incidence
        data_type: double
        description: >
          The chance of having had the event by then, allowing for the other risk. This is the
          share of such loans to expect.
      - name: competing_incidence
        data_type: double
        description: The chance that the same loans have ended by the other risk by then.
      - name: shifted_survival
        data_type: double
        description: >
          `survival` with the shift C added to the linear predictor; null without later loans.
      - name: lowest_score
        data_type: integer
        description: The fewest points in the group.
      - name: highest_score
        data_type: integer
        description: The most points in the group.
      - name: loans
        data_type: bigint
        description: Earlier loans in the group.
      - name: is_merged
        data_type: boolean
        description: >
          Whether the group is several of the 22 bands, joined because one was empty, too thin to
          trust or out of order.
      - name: loans_at_risk
        data_type: bigint
        description: Its earlier loans at risk in the month.
      - name: realised_survival
        data_type: double
        description: >
          Their Kaplan-Meier curve, to set beside `survival`; null when none is at risk.
      - name: realised_incidence
        data_type: double
        description: Their Aalen-Johansen curve, to set beside `incidence`.
      - name: later_loans_at_risk
        data_type: bigint
        description: Its later loans at risk in the month.
      - name: later_survival
        data_type: double
        description: Their Kaplan-Meier curve.
      - name: later_incidence
        data_type: double
        description: Their Aalen-Johansen curve.
