models:
  - name: payback__default_attributes
    description: >
      How well each attribute alone tells defaulters apart, on its bins in `default_bins`: one row
      per usable attribute, whether or not there is a default scorecard.
    data_tests:
      - payback.grain:
          arguments:
            key: [attribute]
    columns:
      - name: attribute
        data_type: string
        description: '{{ doc("payback_attribute") }}'
      - name: information_value
        data_type: double
        description: The information value on `train`.
      - name: chi_square
        data_type: double
        description: Pearson's chi-square of bins against default, without a continuity correction.
      - name: degrees_of_freedom
        data_type: integer
        description: The bins that hold a customer, less one.
      - name: p_value
        data_type: double
        description: The usual p-value, which flatters bins that were chosen to differ.
      - name: adjusted_p_value
        data_type: double
        description: >
          The p-value with a degree of freedom added for each choice that the binning made, as in
          attribute selection. It is an approximation.
      - name: least_expected
        data_type: double
        description: >
          The smallest expected count in the table. Under about 5, the p-values are rough.
      - name: reason
        data_type: string
        description: '{{ doc("payback_null_reason") }}'
      - name: is_selected
        data_type: boolean
        description: Whether selection kept it for the default scorecard.
