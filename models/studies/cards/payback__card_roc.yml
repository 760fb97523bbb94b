models:
  - name: payback__card_roc
    description: >
      ROC curves of the card scorecards: one row per scorecard, fold and false positive rate.
    data_tests:
      - payback.grain:
          arguments:
            key: [scorecard, fold, false_positive_rate]
    columns:
      - name: scorecard
        data_type: string
        description: '{{ doc("payback_scorecard") }}'
      - name: fold
        data_type: string
        description: '{{ doc("payback_card_fold") }}'
      - name: false_positive_rate
        data_type: decimal(3,2)
        description: >
          The share of bads (for `transactor`, of revolvers) above the cut-off, in steps of 0.01.
      - name: true_positive_rate
        data_type: double
        description: The share of goods (or transactors) above the same cut-off.
      - name: is_total
        data_type: boolean
        description: "{{ doc('payback_is_total') }}"
