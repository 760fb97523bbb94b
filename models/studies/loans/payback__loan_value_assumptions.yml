models:
  - name: payback__loan_value_assumptions
    description: >
      One row: what `loan_values` assumes, which is the loans' value model's.
    data_tests: [{payback.grain: {arguments: {key: [loans]}}}]
    columns:
      - name: loans
        data_type: string
        description: Always `all`.
      - name: loss_given_default
        data_type: double
        description: >
          As in `value_assumptions`.
      - name: loss_source
        data_type: string
        description: >
          `measured`, or `setting` (`payback_loan_loss_given_default`).
      - name: settled_defaults
        data_type: bigint
        description: >
          Loans that defaulted and now owe nothing.
      - name: monthly_cost
        data_type: double
        description: >
          The fixed costs of a loan's month, less its fixed fees and commission. Overheads are not
          included.
