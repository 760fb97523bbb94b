# Each builds its marts from the inputs up, and publishes them as marts_<name>.duckdb.
selectors:
  - name: core
    description: The profit measures, the reconciliation and the reports on the run.
    definition:
      union:
        - +fqn:payback.marts.profit
        - +payback__reconciliation
        # A dbt test holds this against the reconciliation.
        - +payback__calendar_profit
        - +payback__run_settings
        # Without their parents: these two report on whatever else the selector builds.
        - payback__analyses
        - payback__input_problems

  - name: monthly
    description: Scores, applications, monitoring and the funding forecast. Meant for payback_frozen.
    definition:
      union:
        - {method: selector, value: core}
        - +fqn:payback.marts.applications
        - +fqn:payback.marts.monitoring
        - +payback__customer_scores
        - +payback__scorecard_points
        - +payback__scorecard_rules
        - +payback__loan_scores
        - +payback__survival_tables
        - +int_payback__forecast_analyses
        - +int_payback__monthly_analyses
        - +int_payback__scorecard_analyses
        - +int_payback__scorecard_problems

  - name: time_to_profit
    description: Paper 1. The scorecards, acceptance curves and the funding plan.
    definition:
      union:
        - {method: selector, value: core}
        - +fqn:payback.marts.scorecards
        - +payback__funding_plan
        - +payback__percentile_errors
        - +int_payback__scorecard_analyses
        - +int_payback__scorecard_problems
        - +int_payback__decision_analyses

  - name: profit_and_return
    description: Paper 2, with vintages and roll rates.
    definition:
      union:
        - {method: selector, value: core}
        - +fqn:payback.marts.returns
        - +fqn:payback.marts.portfolio
        - +int_payback__return_analyses

  - name: cards
    description: Paper 3. Transactors, revolvers and pricing.
    definition:
      union:
        - {method: selector, value: core}
        - +fqn:payback.marts.cards
        - +payback__customer_scores
        - +payback__scorecard_points
        - +payback__scorecard_rules
        - +payback__scorecard_performance
        - +int_payback__scorecard_analyses
        - +int_payback__scorecard_problems
        - +int_payback__card_analyses

  - name: loans
    description: Paper 4. Survival tables and loan values.
    definition:
      union:
        - {method: selector, value: core}
        - +fqn:payback.marts.loans
        - +int_payback__loan_analyses
        - +int_payback__loan_problems

  - name: forecast
    description: The funding forecast.
    definition:
      union:
        - {method: selector, value: core}
        - +payback__funding_forecast
        - +int_payback__forecast_analyses
