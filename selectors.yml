# Each publishes marts_<name>.duckdb. All but refit build from the inputs up.
# They select by tag alone, so a copy of this file outlasts any move of Payback's models.
selectors:
  - name: core
    description: The profit measures, the reconciliation and the reports on the run.
    definition:
      union:
        - +tag:payback_core
        # Without their parents: these report on whatever else a selector builds.
        - tag:payback_report
        # The tests that read the seeds come with their marts.
        - {method: tag, value: payback_seed, indirect_selection: empty}

  - name: portfolio
    description: Where the money was made, by account and by attribute, with vintages and roll rates.
    definition:
      union:
        - {method: selector, value: core}
        - +tag:payback_portfolio
        - exclude: [tag:payback_not_portfolio]

  - name: value
    description: What each account and applicant is worth.
    definition:
      union:
        - {method: selector, value: core}
        - +tag:payback_value
        - exclude: [tag:payback_not_value]

  - name: policy
    description: The recommended policy, the backtests behind it, and the values.
    definition:
      union:
        - {method: selector, value: core}
        - +tag:payback_policy
        - exclude: [tag:payback_not_policy]

  - name: month_end
    description: The open book's cash, provisions and room to grow.
    definition:
      union:
        - {method: selector, value: core}
        - +tag:payback_month_end
        - exclude: [tag:payback_not_month_end]

  - name: monthly
    description: >-
      Scores, values, applications, monitoring, the portfolio, the month end and the funding
      forecast. Meant for payback_frozen.
    definition:
      union:
        - {method: selector, value: core}
        - +tag:payback_monthly
        - exclude: [tag:payback_not_monthly]

  - name: time_to_profit
    description: Paper 1. The scorecards, acceptance curves and the funding plan.
    definition:
      union:
        - {method: selector, value: core}
        - +tag:payback_time_to_profit
        - exclude: [tag:payback_not_time_to_profit]

  - name: comparison
    description: The scorecards against payback_champion and payback_current_score.
    definition:
      union:
        - {method: selector, value: core}
        - +tag:payback_comparison
        - exclude: [tag:payback_not_comparison]

  - name: profit_and_return
    description: Paper 2, with vintages and roll rates.
    definition:
      union:
        - {method: selector, value: core}
        - +tag:payback_profit_and_return
        - exclude: [tag:payback_not_profit_and_return]

  - name: cards
    description: Paper 3. Transactors, revolvers and pricing.
    definition:
      union:
        - {method: selector, value: core}
        - +tag:payback_cards
        - exclude: [tag:payback_not_cards]

  - name: loans
    description: Paper 4. Survival tables and loan values.
    definition:
      union:
        - {method: selector, value: core}
        - +tag:payback_loans
        - exclude: [tag:payback_not_loans]

  - name: forecast
    description: The funding forecast.
    definition:
      union:
        - {method: selector, value: core}
        - +tag:payback_forecast
        - exclude: [tag:payback_not_forecast]

  - name: refit
    description: The scorecards again, on the last run's book, after a change of steering.
    definition:
      union:
        - tag:payback_report
        - tag:payback_steering
        - intersection: [tag:payback_steered+, +tag:payback_refit]
        - exclude: [tag:payback_not_refit]
