models:
  - name: payback__scorecard_swaps
    description: >
      One row per scorecard, rival, sample, acceptance rate and group of customers: who changes
      places if the scorecard replaces its rival.
    data_tests:
      - payback.grain:
          arguments:
            key: [scorecard, rival, sample, acceptance_rate, accepted_by]
    columns:
      - name: scorecard
        data_type: string
        description: '{{ doc("payback_scorecard") }}'
      - name: rival
        data_type: string
        description: >
          `champion`, the scorecard of that name in `payback_champion`, or `current_score`.
      - name: sample
        data_type: string
        description: >
          `holdout`, or against the current score also `later_cohorts`.
      - name: acceptance_rate
        data_type: decimal(3,2)
        description: >
          The share of the customers that each accepts.
      - name: accepted_by
        data_type: string
        description: >
          `both`, `scorecard_only`, `rival_only` or `neither`.
      - name: customers
        data_type: bigint
        description: >
          The customers in the group, young ones included.
      - name: realised_value
        data_type: double
        description: >
          The value that their scored accounts have realised so far; for a card, within the
          horizon.
      - name: default_rate
        data_type: double
        description: >
          The share of those accounts that have defaulted so far.
