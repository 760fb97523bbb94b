models:
  - name: payback__loan_values
    description: >
      One row per scored loan with an amount, a term and a rate: what it was worth on the day it
      opened, under both risks.
    data_tests: [{payback.grain: {arguments: {key: [account_id]}}}]
    columns:
      - name: account_id
        data_type: string
        description: "{{ doc('payback_account_id') }}"
      - name: model
        data_type: string
        description: >
          The model behind the value: `card_behaviour` where it scores the loan, else
          `application`.
      - name: amount
        data_type: double
        description: The amount lent.
      - name: annual_discount_rate
        data_type: double
        description: >
          `payback_loan_discount_rate`, else `payback_hurdle_rate`, else the cost of capital with
          inflation in the opening month. It is 0 in a book without `economics`.
      - name: default_probability
        data_type: double
        description: The chance of default within the term.
      - name: prepayment_probability
        data_type: double
        description: The chance of prepayment.
      - name: expected_value
        data_type: double
        description: Expected discounted receipts, less running costs and the amount lent.
      - name: break_even_month
        data_type: integer
        description: >
          The first month on book by which those receipts have covered the amount; null if the
          loan is not expected to pay.
      - name: extrapolated_months
        data_type: bigint
        description: >
          Months of its schedule that the earlier loans did not show, whose hazards are borrowed
          from the nearest that they did.
      - name: is_refused_by_cutoff
        data_type: boolean
        description: Whether the Cox model's default cut-off would refuse it.
      - name: is_refused_but_worth_granting
        data_type: boolean
        description: Whether it would be refused although its expected value is positive.
      - name: realised_value
        data_type: double
        description: >
          The same value from its actual statements, for a loan that was seen from the start and
          owes nothing now. In a young book those are not typical loans.
