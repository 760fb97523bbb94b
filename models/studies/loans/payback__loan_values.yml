models:
  - name: payback__loan_values
    description: >
      One row per loan that has a value and that paper 4's models score: that value, beside what the
      Cox models' hazards would make it, and their cut-off's verdict.
    data_tests: [{payback.grain: {arguments: {key: [account_id]}}}]
    columns:
      - name: account_id
        data_type: string
        description: "{{ doc('payback_account_id') }}"
      - name: model
        data_type: string
        description: >
          The Cox models behind the `cox_` columns: `card_behaviour` where they score the loan, else
          `application`.
      - name: amount
        data_type: double
        description: The amount lent.
      - name: annual_discount_rate
        data_type: double
        description: >
          The hurdle rate. Null if there is none, and then so are the values.
      - name: default_probability
        data_type: double
        description: '{{ doc("payback_value_default_probability") }}'
      - name: prepayment_probability
        data_type: double
        description: >
          The chance that it is repaid before its last two instalments.
      - name: expected_value
        data_type: double
        description: '{{ doc("payback_expected_value") }}'
      - name: break_even_month
        data_type: integer
        description: >
          Its `payback_month`.
      - name: extrapolated_months
        data_type: bigint
        description: >
          Months of its schedule that the Cox models' loans did not show, whose hazards are borrowed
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
          Its realised value, as in `account_values`, once it has ended. In a young book those are
          not typical loans.
      - name: cox_default_probability
        data_type: double
        description: >
          The chance of default within the term, by the Cox models.
      - name: cox_prepayment_probability
        data_type: double
        description: >
          The chance of prepayment, by the Cox models.
      - name: cox_value
        data_type: double
        description: >
          What it would be worth with the Cox models' hazards, and all else as in `expected_value`.
