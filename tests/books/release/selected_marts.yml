# The marts that each selector of release 0.1.0 published.
core: [analyses, calendar_profit, customer_months, customer_outcomes, input_problems, reconciliation,
  run_settings]
portfolio: [account_summary, analyses, calendar_profit, covered_spells, customer_months, customer_outcomes,
  input_problems, portfolio, portfolio_roll_rates, portfolio_vintages, reconciliation, roll_rates,
  run_settings, vintages]
value: [account_values, analyses, application_values, calendar_profit, customer_months, customer_outcomes,
  input_problems, reconciliation, run_settings, value_assumptions]
policy: [account_values, analyses, application_values, backtest_calibration, backtests, calendar_profit,
  customer_months, customer_outcomes, input_problems, policies, policy_frontier, policy_swaps, reconciliation,
  run_settings, value_assumptions]
month_end: [account_outlook, analyses, book_projection, calendar_profit, customer_months, customer_outcomes,
  growth_plan, input_problems, projection_backtests, provision_assumptions, provisions, reconciliation,
  roll_chances, run_settings]
monthly: [account_outlook, account_summary, account_values, alerts, analyses, application_decisions,
  application_scores, application_values, book_projection, calendar_profit, card_labels, cohort_performance,
  customer_months, customer_outcomes, customer_scores, fitted_models, funding_forecast, growth_plan,
  input_problems, loan_card_components, loan_groups, loan_models, loan_scores, portfolio, portfolio_roll_rates,
  portfolio_vintages, pricing_assumptions, pricing_curve, pricing_terms, projection_backtests, protected_acceptance,
  protected_scores, provision_assumptions, provisions, reconciliation, roll_chances, run_settings,
  score_stability, scorecard_performance, scorecard_points, scorecard_rules, stability_bands, survival_tables,
  value_assumptions]
time_to_profit: [acceptance_curves, analyses, attribute_selection, baseline_comparison, calendar_profit,
  card_labels, customer_months, customer_outcomes, customer_scores, funding_plan, input_problems,
  percentile_errors, reconciliation, run_settings, scorecard_bins, scorecard_calibration, scorecard_coefficients,
  scorecard_models, scorecard_performance, scorecard_points, scorecard_rules, segment_comparison,
  swap_sets, time_to_profit_curves]
comparison: [analyses, calendar_profit, customer_months, customer_outcomes, input_problems, reconciliation,
  run_settings, scorecard_comparison, scorecard_swaps]
profit_and_return: [acceptance_ranges, analyses, attribute_selection, calendar_profit, card_labels,
  cohort_tests, concentration_curves, covered_spells, customer_months, customer_outcomes, default_attributes,
  default_bins, default_opportunity_cost, input_problems, marginal_analysis, profit_concentration,
  rank_agreement, rank_deciles, reconciliation, roll_rates, run_settings, vintages]
cards: [analyses, calendar_profit, card_coefficients, card_decisions, card_label_counts, card_labels,
  card_profits, card_roc, card_validation, customer_months, customer_outcomes, customer_scores, input_problems,
  pricing_assumptions, pricing_curve, pricing_cutoffs, pricing_terms, reconciliation, run_settings,
  scorecard_performance, scorecard_points, scorecard_rules]
loans: [analyses, calendar_profit, customer_months, customer_outcomes, input_problems, loan_baselines,
  loan_card_components, loan_coefficients, loan_cohort_incidence, loan_errors, loan_groups, loan_incidence,
  loan_models, loan_outcomes, loan_performance, loan_points, loan_proportionality, loan_scores, loan_value_assumptions,
  loan_values, reconciliation, run_settings, survival_tables]
forecast: [analyses, calendar_profit, customer_months, customer_outcomes, funding_forecast, input_problems,
  reconciliation, run_settings]
refit: [analyses, input_problems, run_settings, scorecard_bins, scorecard_calibration, scorecard_comparison,
  scorecard_performance, scorecard_points, scorecard_rules, scorecard_swaps]
