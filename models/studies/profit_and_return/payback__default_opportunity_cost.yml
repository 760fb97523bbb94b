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
        data_type: integer
        description: '{{ doc("payback_control_month") }}'
      - name: measure
        data_type: string
        description: '{{ doc("payback_measure") }}'
      - name: acceptance_rate
        data_type: decimal(3,2)
        description: '{{ doc("payback_acceptance_rate") }}'
      - name: customers
        data_type: bigint
        description: The holdout customers seen at the control month, accepted or not.
      - name: unlabelled_customers
        data_type: bigint
        description: >
          Those too young to be called defaulters or good payers, who are in none of the four parts.
      - name: rejected_defaulters
        data_type: bigint
        description: The defaulters turned away.
      - name: rejected_profitable_defaulters
        data_type: bigint
        description: Those of them who add to the total all the same.
      - name: rejected_good_payers
        data_type: bigint
        description: The good payers turned away.
      - name: accepted_loss_making_good_payers
        data_type: bigint
        description: The good payers accepted who take from the total.
      - name: accepted_defaulters
        data_type: bigint
        description: The defaulters accepted.
      - name: rejected_defaulters_profit
        data_type: double
        description: >
          Part 1 of eq. 35: the net profit of the defaulters turned away.
      - name: rejected_good_payers_profit
        data_type: double
        description: >
          Part 2: the net profit of the good payers turned away.
      - name: accepted_good_payers_loss
        data_type: double
        description: >
          Part 3: what the loss-making good payers who are accepted lose, as a positive amount.
      - name: accepted_defaulters_profit
        data_type: double
        description: >
          Part 4: the net profit of the defaulters accepted.
      - name: rejected_profitable_defaulters_profit
        data_type: double
        description: What the profitable defaulters who are turned away earn; it is within part 1.
      - name: profit_forgone
        data_type: double
        description: >
          The net profit of everyone turned away. Below zero, rejecting them saves money.
      - name: total
        data_type: double
        description: The result of accepting everyone.
      - name: opportunity_cost
        data_type: double
        description: >
          (Part 1 + part 2) ÷ (part 3 + part 4). The divisor can be near zero or negative, so read
          the parts first.
      - name: reason
        data_type: string
        description: '{{ doc("payback_null_reason") }}'
      - name: predictive_accuracy
        data_type: double
        description: >
          The share of the customers with a default label who were rightly classed: accepted good
          payers and rejected defaulters.
