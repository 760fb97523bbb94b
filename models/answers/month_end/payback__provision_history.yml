models:
  - name: payback__provision_history
    description: >
      What was booked: one row per month in `payback_closed`, up to the book's end, and stage.
    data_tests: [{payback.grain: {arguments: {key: [month, stage]}}}]
    columns:
      - name: month
        data_type: date
        description: >
          The first day of the closed month.
      - name: stage
        data_type: integer
        description: >
          As it was in `provisions`.
      - name: accounts
        data_type: bigint
        description: >
          As it was in `provisions`.
      - name: balance
        data_type: double
        description: >
          As it was in `provisions`.
      - name: opening_provision
        data_type: double
        description: >
          As it was in `provisions`.
      - name: restatement
        data_type: double
        description: >
          As it was in `provisions`.
      - name: model_change
        data_type: double
        description: >
          As it was in `provisions`.
      - name: overlay
        data_type: double
        description: >
          As it was in `provisions`.
      - name: provision
        data_type: double
        description: >
          As it was in `provisions`.
      - name: written_off
        data_type: double
        description: >
          As it was in `provisions`.
      - name: recovered
        data_type: double
        description: >
          As it was in `provisions`.
      - name: impairment
        data_type: double
        description: >
          As it was in `provisions`.
      - name: months_followed
        data_type: integer
        description: >
          For the oldest closed month within the last twelve, the months since. Otherwise null.
      - name: lost_since
        data_type: double
        description: >
          For that month, what the stage's accounts have since had written off, less recoveries.
      - name: fingerprint
        data_type: string
        description: >
          That of the models behind the month.
      - name: checksum
        data_type: string
        description: >
          The closed month's own.
