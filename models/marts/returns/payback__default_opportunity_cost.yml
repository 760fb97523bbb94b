models:
  - name: payback__default_opportunity_cost
    description: >
      What accepting by the default scorecard alone costs, on the holdout: one row per control
      month, measure and acceptance rate. For a return, each amount is those customers' part of the
      whole holdout's return. A good payer is a customer who did not default within
      `payback_outcome_months`.
    data_tests:
      - payback.grain:
          arguments:
            key: [control_month, measure, acceptance_rate]
    columns:
      - name: control_month
        description: '{{ doc("payback_control_month") }}'
      - name: measure
        description: '{{ doc("payback_measure") }}'
      - name: acceptance_rate
        description: '{{ doc("payback_acceptance_rate") }}'
      - name: customers
        description: The holdout customers seen at the control month, accepted or not.
      - name: unlabelled_customers
        description: >
          Those too young to be called defaulters or good payers, who are in none of the four parts.
      - name: rejected_defaulters
        description: The defaulters turned away.
      - name: rejected_profitable_defaulters
        description: Those of them who add to the total all the same.
      - name: rejected_good_payers
        description: The good payers turned away.
      - name: accepted_loss_making_good_payers
        description: The good payers accepted who take from the total.
      - name: accepted_defaulters
        description: The defaulters accepted.
      - name: rejected_defaulters_profit
        description: >
          Part 1 of eq. 35: the net profit of the defaulters turned away.
      - name: rejected_good_payers_profit
        description: >
          Part 2: the net profit of the good payers turned away.
      - name: accepted_good_payers_loss
        description: >
          Part 3: what the loss-making good payers who are accepted lose, as a positive amount.
      - name: accepted_defaulters_profit
        description: >
          Part 4: the net profit of the defaulters accepted.
      - name: rejected_profitable_defaulters_profit
        description: What the profitable defaulters who are turned away earn; it is within part 1.
      - name: profit_forgone
        description: >
          The net profit of everyone turned away. Below zero, rejecting them saves money.
      - name: total
        description: The result of accepting everyone.
      - name: opportunity_cost
        description: >
          (Part 1 + part 2) ÷ (part 3 + part 4). The divisor can be near zero or negative, so read
          the parts first.
      - name: reason
        description: '{{ doc("payback_null_reason") }}'
