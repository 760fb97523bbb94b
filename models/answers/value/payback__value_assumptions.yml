models:
  - name: payback__value_assumptions
    description: >
      One row per product that is valued: what its model learned from, and what it assumes.
    data_tests: [{payback.grain: {arguments: {key: [product]}}}]
    columns:
      - name: product
        data_type: string
        description: "{{ doc('payback_value_product') }}"
      - name: hurdle_rate
        data_type: double
        description: >
          The yearly cost of the money lent: `payback_hurdle_rate`, or what stands in for it. Null
          if there is none.
      - name: accounts
        data_type: bigint
        description: >
          The accounts that the model learned from.
      - name: defaults
        data_type: bigint
        description: >
          Those of them that defaulted.
      - name: youngest_month
        data_type: integer
        description: >
          The first month on book with 30 accounts at risk. It is above 1 where histories start
          late.
      - name: oldest_month
        data_type: integer
        description: >
          The last month on book with 30 accounts at risk. Later months are taken to be like the
          last that were seen.
      - name: loss_given_default
        data_type: double
        description: >
          Write-offs less recoveries, as a share of a defaulted debt. Not discounted. Values,
          provisions and prices all use it.
      - name: write_off_share
        data_type: double
        description: >
          The share of a defaulted debt that is written off. The rest is paid, or cures.
      - name: recovery_share
        data_type: double
        description: >
          The share of a write-off that is recovered.
      - name: months_to_write_off
        data_type: double
        description: >
          The mean wait from default to write-off.
      - name: months_to_recovery
        data_type: double
        description: >
          The mean wait from write-off to recovery.
      - name: usual_rate
        data_type: double
        description: >
          The yearly rate given to an account that has none.
      - name: interest_ratio
        data_type: double
        description: >
          Interest booked, against each account's rate on its interest-bearing balance. Far from
          1, it says that `annual_rate` is not what is charged.
      - name: overpayment_rate
        data_type: double
        description: >
          The share of its balance by which an open loan gets ahead of its schedule each month.
      - name: use_share
        data_type: double
        description: >
          The share of cards that are ever used, by which a card's figures are multiplied.
      - name: collection_cost_share
        data_type: double
        description: >
          The costs of collection, as a share of a defaulted debt.
      - name: default_swing
        data_type: double
        description: >
          The factor by which the level of defaults may be higher or lower than the model's, at 95%.
          It comes from how far that level has moved between years, and is large on a young book.
      - name: looseness
        data_type: double
        description: >
          How far the attributes' effects on default may spread, against what makes the training
          accounts most likely. It and the next three are chosen on the book's own later months.
      - name: fade_months
        data_type: double
        description: The half-life of those effects after the first year. Null if they do not fade.
      - name: recency_months
        data_type: double
        description: An account counts half as much as one that is this much younger. Null if all count alike.
      - name: memory_months
        data_type: double
        description: The half-life of the calendar's level, by which it returns to the book's usual one.
      - name: cover_floor
        data_type: double
        description: >
          For an account with a `collateral_value`, the loss rate however well it is covered. It and
          the next three are null where the book has shown fewer than 20 such defaults to their end.
      - name: cover_slope
        data_type: double
        description: >
          What the loss rate rises by for each unit of the debt that the sale leaves uncovered.
      - name: cover_share
        data_type: double
        description: >
          The share of the collateral's value that its sale brings.
      - name: cover_blur
        data_type: double
        description: >
          The width over which the corner of that curve is rounded.
      - name: prepayment_growth
        data_type: double
        description: >
          The factor by which a loan's monthly chance of early repayment grows from the start of
          its term to the end, beside what its age gives. `value_factors` has the chance at the middle of the term.
