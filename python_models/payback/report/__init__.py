"""The dashboards: dbt-charts draws the boards in charts/, and this sets them into pages."""
