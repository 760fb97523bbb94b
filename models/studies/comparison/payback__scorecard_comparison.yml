models:
  - name: payback__scorecard_comparison
    description: >
      One row per scorecard, rival and sample: the two on the same customers.
    data_tests:
      - payback.grain:
          arguments:
            key: [scorecard, rival, sample]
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
      - name: customers
        data_type: bigint
        description: >
          Those whom both score and whose target is known.
      - name: auc
        data_type: double
        description: >
          The scorecard's AUC for its own target.
      - name: rival_auc
        data_type: double
        description: >
          The rival's AUC for the same target.
      - name: auc_gain
        data_type: double
        description: >
          The first less the second.
      - name: auc_gain_lower
        data_type: double
        description: >
          The lower end of its 95% interval.
      - name: auc_gain_upper
        data_type: double
        description: >
          The upper end of that interval.
      - name: p_value
        data_type: double
        description: >
          Of DeLong's test that the two AUCs are equal.
      - name: value_at_70
        data_type: double
        description: >
          The value realised so far by the 70% whom the scorecard ranks best. `scorecard_swaps` has
          the other rates.
      - name: rival_value_at_70
        data_type: double
        description: >
          The same for the rival's 70%.
      - name: swapped_at_70
        data_type: bigint
        description: >
          The customers whom only the scorecard then accepts.
      - name: attributes_added
        data_type: string
        description: >
          The attributes that the scorecard reads and the champion does not.
      - name: attributes_dropped
        data_type: string
        description: >
          Those that only the champion reads.
      - name: reason
        data_type: string
        description: >
          Why there is no AUC; null if there is.
