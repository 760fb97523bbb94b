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
        description: The fit, or `settings` for those that shaped the fits.
      - name: artifact
        description: The fitted table, or the setting.
      - name: row_hash
        description: The md5 of the payload.
      - name: payload
        description: The row, as JSON.
