models:
  - name: payback__provisions
    description: >
      One row per scenario and stage. `opening_provision`, the five movements after it,
      `restatement`, `model_change` and `overlay_change` add up to `provision`, to the cent.
    data_tests: [{payback.grain: {arguments: {key: [scenario, stage]}}}]
    columns:
      - name: scenario
        data_type: string
        description: Each scenario, and `weighted`, their weighted mean, which is the one to book.
      - name: stage
        data_type: integer
        description: The IFRS 9 stage, from 1 to 3. A row with 4 has any accounts that were lost from sight.
      - name: accounts
        data_type: bigint
        description: The open accounts in the stage.
      - name: balance
        data_type: double
        description: What they owe.
      - name: provision
        data_type: double
        description: The sum of their provisions, with any overlay.
      - name: loss_12m
        data_type: double
        description: The sum of their twelve-month losses.
      - name: lifetime_loss
        data_type: double
        description: >
          The sum of their lifetime losses.
      - name: opening_provision
        data_type: double
        description: The stage's provision a month earlier, as `is_opening_booked` says.
      - name: new_accounts
        data_type: double
        description: The provision of accounts that were not open then.
      - name: closures
        data_type: double
        description: Less that of accounts that have been repaid or sold.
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
      - name: restatement
        data_type: double
        description: >
          Last month's provision by this run, less what was booked, for the accounts whose last
          seven statements have changed since, or that only one of the two has.
      - name: model_change
        data_type: double
        description: >
          The same for the other accounts. It comes from other models, settings or forecasts.
      - name: overlay_change
        data_type: double
        description: >
          This month's overlay, less the one that was booked.
      - name: overlay
        data_type: double
        description: >
          The part of `provision` that comes from `payback_overlays`. Only `weighted` has any.
      - name: undrawn_provision
        data_type: double
        description: >
          The part of `provision` that falls on what the accounts have yet to draw.
      - name: written_off
        data_type: double
        description: >
          What was written off in the month, by the stage that the account came from.
      - name: recovered
        data_type: double
        description: >
          What was recovered in the month. It is all in stage 3.
      - name: impairment
        data_type: double
        description: >
          The month's charge: the rise in the provision, plus `written_off`, less `recovered`.
      - name: month
        data_type: date
        description: >
          The first day of the month that this is the end of.
      - name: is_opening_booked
        data_type: boolean
        description: >
          Whether `opening_provision` is that of a closed month. If not, it is worked out again with
          this run's models.
