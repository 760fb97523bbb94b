models:
  - name: payback__input_problems
    description: >
      What looks wrong in the inputs, and what was assumed or left out in reading them. One row per
      input, column and problem. Errors stop the run, and appear in its message instead.
    data_tests:
      - payback.grain: {arguments: {key: [input, column_name, problem]}}
    columns:
      - name: input
        data_type: string
        description: The input, such as `accounts` or `statements`.
      - name: column_name
        data_type: string
        description: The column, by Payback's name for it, or `all` for the input as a whole.
      - name: problem
        data_type: string
        description: The kind of problem, such as `missing_months`.
      - name: severity
        data_type: string
        description: "`warning` if results may be affected, `note` if it only records a decision."
      - name: affected_rows
        data_type: bigint
        description: How many rows of the input have the problem; null if it is not about rows.
      - name: example
        data_type: string
        description: One case, with its file and its row or account.
      - name: advice
        data_type: string
        description: What the run did about it, and how to mend it.
      - name: amount_at_stake
        data_type: double
        description: >
          The money that the problem changes, hides or puts in doubt, without its sign; null where
          that cannot be said.
