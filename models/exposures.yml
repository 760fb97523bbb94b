# The pages of `payback report`. A test holds each list to the marts that the page queries.
version: 2

exposures:
  - name: payback__index_page
    label: Is the data sound?
    description: Problems in the inputs, the reconciliation, and what ran.
    type: dashboard
    owner: {name: Payback}
    depends_on:
      - ref("payback__analyses")
      - ref("payback__calendar_profit")
      - ref("payback__input_problems")
      - ref("payback__reconciliation")
      - ref("payback__run_settings")

  - name: payback__payback_page
    label: When do customers pay back?
    description: Time to profit by score band, vintages, and the funding plan and forecast.
    type: dashboard
    owner: {name: Payback}
    depends_on:
      - ref("payback__analyses")
      - ref("payback__funding_forecast")
      - ref("payback__funding_plan")
      - ref("payback__run_settings")
      - ref("payback__scorecard_performance")
      - ref("payback__time_to_profit_curves")
      - ref("payback__vintages")

  - name: payback__accept_page
    label: Whom should we accept?
    description: Profit and return by acceptance rate, swap sets, and concentration.
    type: dashboard
    owner: {name: Payback}
    depends_on:
      - ref("payback__acceptance_curves")
      - ref("payback__analyses")
      - ref("payback__concentration_curves")
      - ref("payback__profit_concentration")
      - ref("payback__run_settings")
      - ref("payback__swap_sets")

  - name: payback__price_page
    label: What rate should we charge?
    description: The pricing curve for cards, the cut-off frontier, and their assumptions.
    type: dashboard
    owner: {name: Payback}
    depends_on:
      - ref("payback__analyses")
      - ref("payback__pricing_assumptions")
      - ref("payback__pricing_curve")
      - ref("payback__pricing_cutoffs")
      - ref("payback__run_settings")

  - name: payback__loans_page
    label: When do loans default or prepay?
    description: The incidence of default and prepayment, and the survival table.
    type: dashboard
    owner: {name: Payback}
    depends_on:
      - ref("payback__analyses")
      - ref("payback__loan_incidence")
      - ref("payback__loan_points")
      - ref("payback__run_settings")
      - ref("payback__survival_tables")

  - name: payback__validation_page
    label: Can we trust the model?
    description: The validation report.
    type: dashboard
    owner: {name: Payback}
    depends_on:
      - ref("payback__alerts")
      - ref("payback__analyses")
      - ref("payback__calendar_profit")
      - ref("payback__customer_outcomes")
      - ref("payback__fitted_models")
      - ref("payback__input_problems")
      - ref("payback__loan_performance")
      - ref("payback__protected_acceptance")
      - ref("payback__reconciliation")
      - ref("payback__run_settings")
      - ref("payback__score_stability")
      - ref("payback__scorecard_calibration")
      - ref("payback__scorecard_models")
      - ref("payback__scorecard_performance")
      - ref("payback__scorecard_points")
