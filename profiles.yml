payback:
  target: duckdb
  outputs:
    duckdb:
      type: duckdb
      path: "{{ env_var('PAYBACK_WAREHOUSE', 'warehouse') }}/build.duckdb"
      threads: 2
      config_options:
        autoinstall_known_extensions: false
      plugins:
        # Creates the warehouse folder and lets a finished run publish marts.duckdb.
        - module: payback.publishing
