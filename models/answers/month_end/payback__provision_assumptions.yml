models:
  - name: payback__provision_assumptions
    description: >
      The figures that the provisions rest on: one row per scenario and product.
    data_tests: [{payback.grain: {arguments: {key: [scenario, product]}}}]
    columns:
      - name: scenario
        data_type: string
        description: >
          `base`, `upturn`, `downturn`, or one from `forecasts` or `payback_scenarios`.
      - name: product
        data_type: string
        description: >
          `instalment` or `revolving`.
      - name: weight
        data_type: double
        description: The scenario's weight in `weighted`.
      - name: default_factor
        data_type: double
        description: What it multiplies the default hazard by, beyond what its forecast does.
      - name: prepayment_factor
        data_type: double
        description: What it multiplies the hazard of prepayment or closing by.
      - name: loss_factor
        data_type: double
        description: What it multiplies the loss rate by.
      - name: loss_rate
        data_type: double
        description: >
          The share of a defaulted debt that is lost, after recoveries and with that factor.
      - name: is_loss_assumed
        data_type: boolean
        description: Whether that comes from a setting because the book shows too few write-offs.
      - name: account_months
        data_type: bigint
        description: The months of open accounts that the model learned from.
      - name: defaults
        data_type: bigint
        description: The defaults among them.
      - name: stage_days
        data_type: integer
        description: The days past due that put an account in stage 2.
      - name: stage_ratio
        data_type: double
        description: The multiple of its opening chance of default that does so too.
      - name: stage_margin
        data_type: double
        description: The least rise in that chance that counts.
      - name: cure_months
        data_type: integer
        description: The statements in a row under `stage_days` that end stage 2.
      - name: fingerprint
        data_type: string
        description: It changes if any figure of the value or outlook models does. A frozen run repeats it.
