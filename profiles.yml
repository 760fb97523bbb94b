payback:
  target: duckdb
  outputs:
    duckdb:
      type: duckdb
      path: "{{ env_var('PAYBACK_WAREHOUSE', 'warehouse') }}/build.duckdb"
      threads: 2
      # Each model replaces itself in one transaction, which spares dbt two renames.
      capabilities: {supports_rename: false}
      config_options:
        # Past its memory DuckDB spills to disk, beside the database.
        memory_limit: "{{ env_var('PAYBACK_MEMORY', '40%') }}"
        threads: "{{ env_var('PAYBACK_THREADS', 'all') }}"
        preserve_insertion_order: false
        autoinstall_known_extensions: false
      plugins:
        # Creates the warehouse folder and lets a finished run publish marts.duckdb.
        - module: payback.publishing

    # Needs the extra `spark` and Java 17. docs/spark.md explains it.
    spark:
      type: spark
      method: session
      host: localhost
      schema: main
      threads: 4
      server_side_parameters:
        spark.master: "{{ env_var('PAYBACK_SPARK_MASTER', 'local-cluster[2,1,1024]') }}"
        spark.driver.memory: 2g
        spark.sql.shuffle.partitions: "{{ env_var('PAYBACK_SPARK_PARTITIONS', '2') }}"
        spark.sql.session.timeZone: UTC
        spark.ui.enabled: "false"
        spark.ui.showConsoleProgress: "false"
        spark.log.level: ERROR
        spark.sql.warehouse.dir: "{{ env_var('PAYBACK_WAREHOUSE', 'warehouse') }}/spark/tables"
        spark.payback.marts: "{{ env_var('PAYBACK_WAREHOUSE', 'warehouse') }}"
        spark.payback.scratch: "{{ env_var('PAYBACK_WAREHOUSE', 'warehouse') }}/spark/scratch"
        spark.hadoop.javax.jdo.option.ConnectionURL: "jdbc:derby:{{ env_var('PAYBACK_WAREHOUSE', 'warehouse') }}/spark/catalog;create=true"
