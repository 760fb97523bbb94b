models:
  - name: payback__application_values
    description: >
      One row per application: what it is expected to be worth if it is granted on its terms, and
      whether to grant it.
    data_tests: [{payback.grain: {arguments: {key: [application_id]}}}]
    columns:
      - name: application_id
        data_type: string
        description: "{{ doc('payback_application_id') }}"
      - name: product
        data_type: string
        description: "{{ doc('payback_value_product') }}"
      - name: lent
        data_type: double
        description: "{{ doc('payback_lent') }}"
      - name: expected_value
        data_type: double
        description: "{{ doc('payback_expected_value') }}"
      - name: value_per_unit
        data_type: double
        description: "{{ doc('payback_value_per_unit') }}"
      - name: default_probability
        data_type: double
        description: "{{ doc('payback_value_default_probability') }}"
      - name: expected_loss
        data_type: double
        description: "{{ doc('payback_expected_loss') }}"
      - name: payback_month
        data_type: integer
        description: "{{ doc('payback_payback_month') }}"
      - name: overhead
        data_type: double
        description: "{{ doc('payback_value_overhead') }}"
      - name: break_even_rate
        data_type: double
        description: >
          The yearly rate at which its expected value is zero, its risk held as it is: a floor for a
          price, and no forecast of who would take it. It is 0 if it earns without interest, and
          null if no rate under 1,000% helps.
      - name: decision
        data_type: string
        description: >
          `accept`, `decline`, or `refer` where it cannot be valued, which `warnings` explains. It
          is `rule_decision` once the rule is adopted. Until then it declines only by the lender's
          own limits, or where `expected_value_upper` is below zero. Null without a hurdle rate.
      - name: reasons
        data_type: string
        description: >
          Up to four of the applicant's own attributes, each with its direction, by what they cost
          against the typical accepted applicant's. A decline that none explains says that it is for
          the terms.
      - name: lender_terms_effect
        data_type: double
        description: >
          What the lender's own terms and the amount add to its value per unit through its risk,
          against the typical applicant's. They are never reasons.
      - name: warnings
        data_type: string
        description: "{{ doc('payback_value_warnings') }}"
      - name: expected_return
        data_type: double
        description: >
          The yearly internal rate of return of its expected cash, with a card's last balance taken
          at par. It needs no hurdle rate. Null if the cash has no such rate.
      - name: expected_value_lower
        data_type: double
        description: >
          Its value at the worse end of a 95% interval for the book's level of defaults, which
          `value_assumptions.default_swing` gives.
      - name: expected_value_upper
        data_type: double
        description: >
          Its value at the better end.
      - name: rule_decision
        data_type: string
        description: >
          What the recommended rule says, whether or not it is in force: `accept`, `decline` or
          `refer`.
      - name: amount
        data_type: double
        description: The amount of the loan that was applied for, or the card's credit limit.
      - name: term_months
        data_type: integer
        description: The term that was applied for.
      - name: annual_rate
        data_type: double
        description: The yearly rate that it is valued at, as a fraction.
