models:
  - name: payback__account_outlook
    description: >
      One row per account that is open when the book ends. Chances, the stage and the present value
      are under `base`; losses and the provision are the weighted mean of the scenarios'.
    data_tests: [{payback.grain: {arguments: {key: [account_id]}}}]
    columns:
      - name: account_id
        data_type: string
        description: The account.
      - name: product
        data_type: string
        description: >
          `instalment` or `revolving`.
      - name: state
        data_type: string
        description: >
          `current`, `1-29`, `30-59`, `60-89` or `90+` days past due, or `default`.
      - name: balance
        data_type: double
        description: What it owes. A card in credit owes 0.
      - name: default_probability_12m
        data_type: double
        description: >
          Its chance of default in the next twelve months, from its age, application, arrears and
          conduct.
      - name: default_probability
        data_type: double
        description: The same over its remaining life.
      - name: opening_default_probability
        data_type: double
        description: The chance for those same months from its application alone.
      - name: loss_12m
        data_type: double
        description: >
          The expected loss from defaults in the next twelve months, discounted at its own rate.
      - name: lifetime_loss
        data_type: double
        description: >
          The same from all defaults, a card's future drawings included.
      - name: stage
        data_type: integer
        description: Its IFRS 9 stage, from 1 to 3, or 4 if it was lost from sight.
      - name: stage_reason
        data_type: string
        description: >
          `performing` in stage 1; `past_due`, `forborne`, `recently_cured`, `customer_in_default` or
          `risk_increased` in stage 2; `in_default` in stage 3; `lost_from_sight` in stage 4.
      - name: provision
        data_type: double
        description: >
          `loss_12m` in stage 1, and `lifetime_loss` otherwise.
      - name: present_value
        data_type: double
        description: Its expected net cash from now on, discounted at the hurdle rate.
      - name: loss_change
        data_type: double
        description: The rise in `lifetime_loss` since last month. Null if it was not open then.
      - name: is_watched
        data_type: boolean
        description: Whether that rise is among the `payback_watched_accounts` largest.
      - name: cecl_allowance
        data_type: double
        description: >
          The lifetime loss on what is owed today. It leaves out a card's future drawings, as CECL
          does, and so for a loan equals `lifetime_loss`.
      - name: undrawn_provision
        data_type: double
        description: >
          The part of `provision` that falls on what it has yet to draw.
      - name: overlay
        data_type: double
        description: >
          The part of `provision` that comes from `payback_overlays`.
      - name: effective_rate
        data_type: double
        description: >
          The yearly rate at which its losses are discounted.
      - name: loss_rate
        data_type: double
        description: >
          The share of today's debt that a default would lose under `base`, before discounting.
      - name: cohort
        data_type: date
        description: >
          The month in which it opened, as its first day.
      - name: first_monthly_risk
        data_type: double
        description: >
          Its mean monthly chance of default when it was new. Null unless it is new now, or was new
          in a closed month.
      - name: statements_digest
        data_type: string
        description: >
          A sum over its last seven statements, by which the next month tells whether they were
          restated.
