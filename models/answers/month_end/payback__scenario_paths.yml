models:
  - name: payback__scenario_paths
    description: >
      The economy that each scenario follows: one row per scenario, driver and month, for three years
      either side of the book's end. It is empty where `economics` has no driver.
    data_tests: [{payback.grain: {arguments: {key: [scenario, driver, month]}}}]
    columns:
      - name: scenario
        data_type: string
        description: As in `provision_assumptions`.
      - name: driver
        data_type: string
        description: Its column in `economics`.
      - name: month
        data_type: date
        description: The first day of the month.
      - name: months_ahead
        data_type: integer
        description: From the book's last month, which is 0. Later months are the forecast.
      - name: value
        data_type: double
        description: Where the driver stands, in the units that it was given in.
