models:
  - name: payback__stage_transfers
    description: >
      How accounts moved between the stages in the month: one row per stage that they came from and
      stage that they are in.
    data_tests: [{payback.grain: {arguments: {key: [from_stage, to_stage]}}}]
    columns:
      - name: from_stage
        data_type: integer
        description: >
          The stage that was booked last month, or that is worked out again if last month is not
          closed. 0 for a new account.
      - name: to_stage
        data_type: integer
        description: >
          Today's stage. 0 for an account that has left the book.
      - name: accounts
        data_type: bigint
        description: >
          The accounts that moved so.
      - name: balance
        data_type: double
        description: >
          What they owe now.
      - name: provision
        data_type: double
        description: >
          Their weighted provision now, with any overlay.
      - name: opening_balance
        data_type: double
        description: >
          What they owed a month ago.
      - name: opening_provision
        data_type: double
        description: >
          Their provision a month ago.
