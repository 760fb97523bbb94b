models:
  - name: payback__fitted_models
    description: >
      Everything that was learned from the training sample, which `payback freeze` writes to a file:
      one row per row of each fitted table. The other marts are easier to read.
    data_tests:
      - payback.grain:
          arguments:
            key: [fit, artifact, row_hash]
    columns:
      - name: fit
        data_type: string
        description: The fit, or `settings` for those that shaped the fits.
      - name: artifact
        data_type: string
        description: The fitted table, or the setting.
      - name: row_hash
        data_type: string
        description: The md5 of the payload.
      - name: payload
        data_type: string
        description: The row, as JSON.
