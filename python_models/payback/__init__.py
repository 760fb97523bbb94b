"""The statistical library behind the Payback dbt project."""
