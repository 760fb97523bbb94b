# The pages of `payback report`. A test holds each list to the marts that the page queries.
version: 2

exposures:
  - name: payback__index_page
    label: How is the book doing?
    description: The book's size and profit, and the answer to each question.
    type: dashboard
    owner: {name: Payback}
    depends_on:
      - ref("payback__account_outlook")
      - ref("payback__account_summary")
      - ref("payback__account_values")
      - ref("payback__analyses")
      - ref("payback__application_values")
      - ref("payback__backtest_calibration")
      - ref("payback__backtests")
      - ref("payback__book_history")
      - ref("payback__book_projection")
      - ref("payback__budget")
      - ref("payback__customer_months")
      - ref("payback__customer_outcomes")
      - ref("payback__fitted_models")
      - ref("payback__growth_plan")
      - ref("payback__input_problems")
      - ref("payback__policies")
      - ref("payback__policy_frontier")
      - ref("payback__portfolio")
      - ref("payback__projection_backtests")
      - ref("payback__provision_assumptions")
      - ref("payback__provisions")
      - ref("payback__reconciliation")
      - ref("payback__run_settings")
      - ref("payback__value_assumptions")

  - name: payback__data_page
    label: Is my data sound?
    description: Warnings, the reconciliation, and what was skipped or left out.
    type: dashboard
    owner: {name: Payback}
    depends_on:
      - ref("payback__analyses")
      - ref("payback__book_history")
      - ref("payback__customer_months")
      - ref("payback__input_problems")
      - ref("payback__loan_points")
      - ref("payback__reconciliation")
      - ref("payback__run_settings")
      - ref("payback__scorecard_bins")
      - ref("payback__scorecard_points")

  - name: payback__portfolio_page
    label: Where did I make money?
    description: Profit, return, losses and arrears by any attribute.
    type: dashboard
    owner: {name: Payback}
    depends_on:
      - ref("payback__analyses")
      - ref("payback__book_history")
      - ref("payback__customer_months")
      - ref("payback__input_problems")
      - ref("payback__portfolio")
      - ref("payback__portfolio_roll_rates")
      - ref("payback__portfolio_vintages")
      - ref("payback__run_settings")
      - ref("payback__value_assumptions")

  - name: payback__applicants_page
    label: What is this applicant worth, and when will they pay back?
    description: Each application's value, decision and reasons.
    type: dashboard
    owner: {name: Payback}
    depends_on:
      - ref("payback__account_values")
      - ref("payback__analyses")
      - ref("payback__application_offers")
      - ref("payback__application_values")
      - ref("payback__backtest_calibration")
      - ref("payback__book_history")
      - ref("payback__customer_months")
      - ref("payback__input_problems")
      - ref("payback__run_settings")
      - ref("payback__value_assumptions")

  - name: payback__accept_page
    label: Whom should I accept?
    description: The recommended rule against today's policy, by budget, term and month.
    type: dashboard
    owner: {name: Payback}
    depends_on:
      - ref("payback__account_summary")
      - ref("payback__account_values")
      - ref("payback__analyses")
      - ref("payback__backtests")
      - ref("payback__book_history")
      - ref("payback__customer_months")
      - ref("payback__customer_outcomes")
      - ref("payback__fitted_models")
      - ref("payback__frontier_swaps")
      - ref("payback__input_problems")
      - ref("payback__policies")
      - ref("payback__policy_frontier")
      - ref("payback__policy_swaps")
      - ref("payback__run_settings")
      - ref("payback__value_assumptions")

  - name: payback__backtest_page
    label: Would that have worked?
    description: What each ranking would have earned on later accounts.
    type: dashboard
    owner: {name: Payback}
    depends_on:
      - ref("payback__analyses")
      - ref("payback__backtest_calibration")
      - ref("payback__backtests")
      - ref("payback__book_history")
      - ref("payback__customer_months")
      - ref("payback__input_problems")
      - ref("payback__run_settings")
      - ref("payback__value_assumptions")

  - name: payback__outlook_page
    label: What will my open book bring in, and how fast can I grow on it?
    description: The budget, the open book's projection and the growth plan.
    type: dashboard
    owner: {name: Payback}
    depends_on:
      - ref("payback__analyses")
      - ref("payback__book_history")
      - ref("payback__book_projection")
      - ref("payback__budget")
      - ref("payback__customer_months")
      - ref("payback__growth_plan")
      - ref("payback__input_problems")
      - ref("payback__projection_backtests")
      - ref("payback__provision_assumptions")
      - ref("payback__provisions")
      - ref("payback__run_settings")
      - ref("payback__scenario_paths")

  - name: payback__provisions_page
    label: What should I provide for, and whom should I watch?
    description: Provisions by scenario and stage, and the watch list.
    type: dashboard
    owner: {name: Payback}
    depends_on:
      - ref("payback__account_outlook")
      - ref("payback__analyses")
      - ref("payback__book_history")
      - ref("payback__customer_months")
      - ref("payback__input_problems")
      - ref("payback__projection_backtests")
      - ref("payback__provision_assumptions")
      - ref("payback__provision_history")
      - ref("payback__provision_overlays")
      - ref("payback__provisions")
      - ref("payback__run_settings")
      - ref("payback__scenario_paths")
      - ref("payback__stage_transfers")

  - name: payback__payback_page
    label: When does a customer’s profit cover its debt?
    description: Time to profit, vintages, and the funding plan and forecast.
    type: dashboard
    owner: {name: Payback}
    depends_on:
      - ref("payback__account_summary")
      - ref("payback__analyses")
      - ref("payback__book_history")
      - ref("payback__customer_months")
      - ref("payback__customer_outcomes")
      - ref("payback__funding_forecast")
      - ref("payback__funding_plan")
      - ref("payback__input_problems")
      - ref("payback__run_settings")
      - ref("payback__scorecard_performance")
      - ref("payback__segment_comparison")
      - ref("payback__time_to_profit_curves")
      - ref("payback__vintages")

  - name: payback__scorecards_page
    label: Which scorecard picks the earners?
    description: Profit and return by acceptance rate, swap sets, and concentration.
    type: dashboard
    owner: {name: Payback}
    depends_on:
      - ref("payback__acceptance_curves")
      - ref("payback__analyses")
      - ref("payback__book_history")
      - ref("payback__concentration_curves")
      - ref("payback__customer_months")
      - ref("payback__input_problems")
      - ref("payback__profit_concentration")
      - ref("payback__run_settings")
      - ref("payback__swap_sets")

  - name: payback__price_page
    label: What rate should I charge?
    description: The best rate for cards, the cut-offs, and their assumptions.
    type: dashboard
    owner: {name: Payback}
    depends_on:
      - ref("payback__analyses")
      - ref("payback__book_history")
      - ref("payback__card_profits")
      - ref("payback__customer_months")
      - ref("payback__input_problems")
      - ref("payback__pricing_assumptions")
      - ref("payback__pricing_curve")
      - ref("payback__pricing_cutoffs")
      - ref("payback__rate_card")
      - ref("payback__rate_curves")
      - ref("payback__run_settings")

  - name: payback__loans_page
    label: When do loans default or prepay?
    description: Default and prepayment by month, the points and the survival table.
    type: dashboard
    owner: {name: Payback}
    depends_on:
      - ref("payback__analyses")
      - ref("payback__book_history")
      - ref("payback__customer_months")
      - ref("payback__input_problems")
      - ref("payback__loan_incidence")
      - ref("payback__loan_outcomes")
      - ref("payback__loan_performance")
      - ref("payback__loan_points")
      - ref("payback__run_settings")
      - ref("payback__survival_tables")

  - name: payback__validation_page
    label: Can I trust the models?
    description: The validation report.
    type: dashboard
    owner: {name: Payback}
    depends_on:
      - ref("payback__account_summary")
      - ref("payback__account_values")
      - ref("payback__alerts")
      - ref("payback__analyses")
      - ref("payback__application_values")
      - ref("payback__backtest_calibration")
      - ref("payback__backtests")
      - ref("payback__book_history")
      - ref("payback__customer_months")
      - ref("payback__customer_outcomes")
      - ref("payback__fitted_models")
      - ref("payback__input_problems")
      - ref("payback__loan_groups")
      - ref("payback__loan_performance")
      - ref("payback__loan_points")
      - ref("payback__projection_backtests")
      - ref("payback__protected_acceptance")
      - ref("payback__provision_assumptions")
      - ref("payback__run_settings")
      - ref("payback__score_stability")
      - ref("payback__scorecard_calibration")
      - ref("payback__scorecard_models")
      - ref("payback__scorecard_performance")
      - ref("payback__scorecard_points")
      - ref("payback__segment_comparison")
      - ref("payback__survival_tables")
      - ref("payback__value_assumptions")
      - ref("payback__value_factors")
