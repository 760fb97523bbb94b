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
        description: '{{ doc("payback_scorecard") }}'
      - name: fold
        description: '{{ doc("payback_card_fold") }}'
      - name: accounts
        description: The cards that were ranked.
      - name: gini
        description: >
          2 AUC − 1; null for a fold with one class only.
      - name: gini_deviation
        description: On the row `all`, the standard deviation of the folds' Ginis.
      - name: gini_gain
        description: For `card_combined`, its Gini less that of `card_good`.
      - name: delong_chi_square
        description: DeLong's statistic for that gain, with one degree of freedom.
      - name: delong_p_value
        description: >
          Its p-value. A large one means that the two rank equally well, as far as the data can
          tell.
