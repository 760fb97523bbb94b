models:
  - name: payback__loan_values
    description: >
      One row per scored loan with an amount, a term and a rate: what it was worth on the day it
      opened, under both risks.
    data_tests: [{payback.grain: {arguments: {key: [account_id]}}}]
    columns:
      - name: account_id
        description: "{{ doc('payback_account_id') }}"
      - name: model
        description: >
          The model behind the value: `card_behaviour` where it scores the loan, else
          `application`.
      - name: amount
        description: The amount lent.
      - name: annual_discount_rate
        description: >
          `payback_loan_discount_rate`, or else the cost of capital with inflation in the opening
          month. It is 0 in a book without `economics`.
      - name: default_probability
        description: The chance of default within the term.
      - name: prepayment_probability
        description: The chance of prepayment.
      - name: expected_value
        description: Expected discounted receipts, less running costs and the amount lent.
      - name: break_even_month
        description: >
          The first month on book by which those receipts have covered the amount; null if the
          loan is not expected to pay.
      - name: extrapolated_months
        description: >
          Months of its schedule that the earlier loans did not show, whose hazards are borrowed
          from the nearest that they did.
      - name: is_refused_by_cutoff
        description: Whether the Cox model's default cut-off would refuse it.
      - name: is_refused_but_worth_granting
        description: Whether it would be refused although its expected value is positive.
      - name: realised_value
        description: >
          The same value from its actual statements, for a loan that was seen from the start and
          owes nothing now. In a young book those are not typical loans.
