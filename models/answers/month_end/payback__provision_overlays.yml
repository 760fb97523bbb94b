models:
  - name: payback__provision_overlays
    description: >
      What `payback_overlays` adds to the weighted provision: one row per overlay and stage.
    data_tests: [{payback.grain: {arguments: {key: [overlay_name, stage]}}}]
    columns:
      - name: overlay_name
        data_type: string
        description: >
          Its name in the setting.
      - name: stage
        data_type: integer
        description: >
          As in `provisions`.
      - name: reason
        data_type: string
        description: >
          The reason that was given.
      - name: factor
        data_type: double
        description: >
          The factor that was given. Null for an amount.
      - name: accounts
        data_type: bigint
        description: >
          The accounts that it reaches.
      - name: amount
        data_type: double
        description: >
          What it adds to their provision.
