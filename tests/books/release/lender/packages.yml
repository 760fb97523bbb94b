packages:
  # A link to the installed dbt-payback. `payback init .` makes it again on another machine.
  - local: .payback
