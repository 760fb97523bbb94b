models:
  - name: payback__provisions
    description: >
      One row per scenario and stage. `opening_provision` and the five movements after it add up to
      `provision`, to the cent.
    data_tests: [{payback.grain: {arguments: {key: [scenario, stage]}}}]
    columns:
      - name: scenario
        data_type: string
        description: Each scenario, and `weighted`, their weighted mean, which is the one to book.
      - name: stage
        data_type: integer
        description: The IFRS 9 stage, from 1 to 3.
      - name: accounts
        data_type: bigint
        description: The open accounts in the stage.
      - name: balance
        data_type: double
        description: What they owe.
      - name: provision
        data_type: double
        description: The sum of their provisions.
      - name: loss_12m
        data_type: double
        description: The sum of their twelve-month losses.
      - name: lifetime_loss
        data_type: double
        description: >
          The sum of their lifetime losses.
      - name: opening_provision
        data_type: double
        description: The stage's provision a month earlier, by this run's models.
      - name: new_accounts
        data_type: double
        description: The provision of accounts that were not open then.
      - name: closures
        data_type: double
        description: Less that of accounts that have been repaid, or whose statements have stopped.
      - name: write_offs
        data_type: double
        description: Less that of accounts that have been written off in full.
      - name: stage_changes
        data_type: double
        description: >
          This month's provision of the accounts that came into the stage, less last month's of
          those that left it.
      - name: remeasurement
        data_type: double
        description: The change for the accounts that stayed in the stage.
      - name: cecl_allowance
        data_type: double
        description: >
          The lifetime loss on what is owed today. It leaves out a card's future drawings, as CECL
          does, and so for a loan equals `lifetime_loss`.
