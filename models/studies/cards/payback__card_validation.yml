models:
  - name: payback__card_validation
    description: >
      One row per card scorecard and fold: how well it ranks the fold when its bins, attributes and
      coefficients are learned from the other nine.
    data_tests:
      - payback.grain:
          arguments:
            key: [scorecard, fold]
    columns:
      - name: scorecard
        data_type: string
        description: '{{ doc("payback_scorecard") }}'
      - name: fold
        data_type: string
        description: '{{ doc("payback_card_fold") }}'
      - name: accounts
        data_type: bigint
        description: The cards that were ranked.
      - name: gini
        data_type: double
        description: >
          2 AUC − 1; null for a fold with one class only.
      - name: gini_deviation
        data_type: double
        description: On the row `all`, the standard deviation of the folds' Ginis.
      - name: gini_gain
        data_type: double
        description: For `card_combined`, its Gini less that of `card_good`.
      - name: delong_chi_square
        data_type: double
        description: DeLong's statistic for that gain, with one degree of freedom.
      - name: delong_p_value
        data_type: double
        description: >
          Its p-value. A large one means that the two rank equally well, as far as the data can
          tell.
      - name: is_total
        data_type: boolean
        description: "{{ doc('payback_is_total') }}"
