models:
  - name: payback__loan_card_components
    description: >
      One row per principal component of card behaviour and feature that varies, fitted on the
      earlier loans. A loan's component is `component_offset` plus the sum of `weight` times each
      feature, and has mean 0 and variance 1 on those loans.
    data_tests: [{payback.grain: {arguments: {key: [component, feature]}}}]
    columns:
      - name: component
        data_type: string
        description: >
          `card_component_01` has the largest eigenvalue. All with an eigenvalue above 1 are kept.
      - name: feature
        data_type: string
        description: >
          An item and a month before the loan (`balance_1` is last month's), a statistic and its
          window (`payments_mean_6`), or a difference between windows (`purchases_sum_12_less_6`).
      - name: loading
        data_type: double
        description: The correlation of the feature with the component.
      - name: weight
        data_type: double
        description: What one unit of the feature adds to the component.
      - name: component_offset
        data_type: double
        description: The component of a loan whose features are all 0.
      - name: eigenvalue
        data_type: double
        description: How many standardised features' worth of variance the component holds.
      - name: variance_share
        data_type: double
        description: That as a share of all the features' variance.
