models:
  - name: payback__run_settings
    description: One row per setting, with the value that this run used.
    data_tests:
      - payback.grain:
          arguments:
            key: [setting]
    columns:
      - name: setting
        data_type: string
        description: The var's name.
      - name: value
        data_type: string
        description: Its value; a list or mapping as JSON, and null where there is none.
      - name: is_default
        data_type: boolean
        description: Whether the value is the default because none was given.
