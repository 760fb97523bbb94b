models:
  - name: payback__loan_value_assumptions
    description: >
      One row: what `loan_values` assumes, measured on the earlier loans up to the end of the
      book.
    data_tests: [{payback.grain: {arguments: {key: [loans]}}}]
    columns:
      - name: loans
        data_type: string
        description: Always `all`.
      - name: loss_given_default
        data_type: double
        description: >
          Write-offs less recoveries on settled defaults, over their scheduled balances in the
          month of default. It includes missed instalments, so it can pass 1.
      - name: loss_source
        data_type: string
        description: >
          `measured`; `setting` (`payback_loan_loss_given_default`); or `assumed`, a total loss,
          with fewer than ten settled defaults or no loss recorded on them.
      - name: settled_defaults
        data_type: bigint
        description: Earlier loans that defaulted and now owe nothing.
      - name: monthly_cost
        data_type: double
        description: >
          Costs less fees and commission, per loan and month at risk. Overheads are not included.
