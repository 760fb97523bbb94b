{#- Every analysis, by subject: the one place where they are declared. `analyses` and
`input_problems` read this. `problems` are the fits and models that report to `input_problems`; a
model that `has_amounts` gives `amount_at_stake` too.

An analysis ran if its `mart`, `or` another, has a row that meets `where`; else it gives its `reason`. With
`says`, a fit or a model names the analyses and gives their reasons. The reason of the first of its
`causes` that holds comes before either: the model named by `none_in` has no row that meets `where`.
One that `needs_income` is skipped in a book that shows none, whatever its mart holds, and one that
`needs_losses` where `shows_profit` is false on its `basis`.
-#}
{% macro subjects() %}
    {%- set declared -%}
        {#- fmt: off -#}
core:
  problems: [{mart: customer_outcomes, model: int_payback__ledger_problems, has_amounts: true}]
  analyses:
    - name: cumulative_profit
      mart: customer_outcomes
      needs_income: true
      where: months_at_risk is not null
      reason: 'no customer has a complete history: every first statement carries older debt, so only monthly measures exist'
      causes:
        - none_in: payback__customer_outcomes
          where: outcome != 'never_used'
          reason: &unused no customer has a statement with a balance or a purchase

portfolio:
  analyses:
    - {name: portfolio, mart: portfolio, reason: the book has no accounts}
    - {name: portfolio_profit, mart: portfolio, where: profit is not null, needs_income: true, needs_losses: true, basis: after_losses, reason: no account has a statement}
    - {name: portfolio_vintages, mart: portfolio_vintages, reason: no account has both a month of opening and statements from its first use}
    - {name: portfolio_roll_rates, mart: portfolio_roll_rates, reason: &no_rolls no account has a month with days_past_due and a later month to roll into}

value:
  problems: [{mart: account_values, model: int_payback__value_problems}]
  analyses:
    - {says: int_payback__value_analyses, mart: account_values}

offers:
  analyses:
    - {says: offer, mart: rate_card}
    - name: rate_card
      mart: rate_card
      reason: it needs 50 offers of one risk band and term, every attribute that a value reads, a hurdle rate, and with payback_frozen a file that was fitted with offers
      causes: [{none_in: stg_payback__offers, reason: the book has no offers}]

policy:
  problems: [{mart: backtests, model: int_payback__backtest_problems}]
  analyses:
    - name: backtests
      mart: backtests
      reason: no account that was opened in the year after the backtest's date can be ranked and judged
      causes:
        - {none_in: int_payback__visibility, where: shows_income, reason: 'the statements show no interest, fees or commission, so profit cannot be seen'}
        - {none_in: int_payback__visibility, where: shows_losses, reason: 'the statements have no written_off column, so what the accounts lost cannot be seen'}
        - &no_hurdle {none_in: int_payback__hurdle_rates, where: monthly_hurdle is not null, reason: it needs the cost of the money lent; set payback_hurdle_rate}
        - &no_date
          none_in: int_payback__dates
          where: known_at != 'now'
          reason: there is no backtest date; one needs half a year of the book before it, and after it a year of new accounts that have had payback_outcome_months
    - {name: backtest_calibration, mart: backtest_calibration, reason: 'at the backtest''s date the book was too thin for a value model', causes: [*no_hurdle, *no_date]}
    - name: policy
      mart: policies
      reason: no account has both a value and an opening month
      causes:
        - {none_in: int_payback__visibility, where: shows_income, reason: 'the statements show no interest, fees or commission, so no account has a value'}
        - *no_hurdle

month_end:
  problems: [{mart: account_outlook, model: int_payback__outlook_problems}]
  analyses:
    - name: book_projection
      mart: book_projection
      reason: &no_outlook the open accounts' product has no outlook model; input_problems says why
      causes: &no_open_book
        - &none_open {none_in: int_payback__positions, where: known_at = 'now' and months_ago = 0, reason: no account is open when the book ends}
        - {none_in: int_payback__visibility, where: shows_defaults, reason: 'the statements have neither days_past_due nor written_off, so defaults cannot be seen'}
        - none_in: int_payback__outlook_models
          reason: {{ "the frozen file has no outlook model; freeze the models again" if payback.setting("frozen") else "no account has two months of statements to learn from" }}
    - {name: provisions, mart: account_outlook, reason: *no_outlook, causes: *no_open_book}
    - name: budget
      mart: budget
      reason: 'new lending needs a value model of each product that is lent, and the open accounts an outlook model; for the open book alone, give payback_budget a volume of 0'
      causes: [*none_open, *no_hurdle]
    - {name: growth_plan, mart: growth_plan, reason: there is no value model to project new accounts with or no outlook model of the open ones, causes: [*none_open, {none_in: int_payback__value_models, reason: there is no value model to project new accounts with}, *no_hurdle]}
    - name: projection_backtests
      mart: projection_backtests
      reason: at the backtest's date no account was open, or there was nothing yet to learn from
      causes:
        - {none_in: int_payback__outlook_dates, where: known_at != 'now', reason: 'there is no backtest date; one needs six months of statements, and with payback_frozen must be in the file'}

monthly:
  analyses:
    - name: applications
      mart: application_scores
      or: {mart: application_decisions, where: survival_model is not null}
      reason: there is no model to score them with
      causes:
        - {none_in: stg_payback__applications, reason: the book has no applications}
    - {name: monitoring, mart: score_stability, reason: 'there is no scorecard, or nothing that it has scored'}
    - {name: protected_groups, mart: protected_scores, reason: 'there is no scorecard, or no protected attribute'}

time_to_profit:
  problems: [{mart: scorecard_points, fits: [profit, card]}]
  analyses:
    - {says: profit, mart: scorecard_points}
    - name: later_cohorts_test
      mart: scorecard_calibration
      where: sample = 'later_cohorts'
      reason: at the backtest's date no scorecard could be fitted, or the accounts after it have no outcome yet
      causes: [*no_date]
    - {name: acceptance_curves, mart: acceptance_curves, needs_income: true, needs_losses: true, reason: no profit scorecard has holdout customers seen at a control month}
    - {name: funding_plan, mart: funding_plan, reason: there is no time_to_profit scorecard with a holdout as old as the horizon}

comparison:
  analyses:
    - {name: scorecard_comparison, mart: scorecard_comparison, reason: 'it needs a scorecard, and payback_champion or payback_current_score'}

profit_and_return:
  analyses:
    - {name: vintages, mart: vintages, reason: no customer has a complete history}
    - {name: covered_spells, mart: covered_spells, needs_income: true, needs_losses: true, reason: no customer with a complete history is ever covered}
    - {name: calendar_profit, mart: calendar_profit, needs_income: true, reason: *unused}
    - {name: roll_rates, mart: roll_rates, reason: *no_rolls}
    - {name: cohort_tests, mart: cohort_tests, needs_income: true, needs_losses: true, where: reason is null, reason: there are not two cohorts of customers with a complete history whose results vary}
    - {name: rank_agreement, mart: rank_agreement, needs_income: true, needs_losses: true, where: reason is null, reason: there are not two customers with a complete history whose results differ}
    - {name: profit_concentration, mart: profit_concentration, needs_income: true, needs_losses: true, reason: &unseen no customer with a complete history is seen at a control month}
    - {name: marginal_analysis, mart: marginal_analysis, needs_income: true, needs_losses: true, reason: *unseen}
    - name: marginal_analysis_by_scorecard
      mart: marginal_analysis
      needs_losses: true
      needs_income: true
      where: ranking != 'hindsight'
      reason: it needs the profit scorecard and another, with holdout customers seen at a control month
    - {name: default_opportunity_cost, mart: default_opportunity_cost, needs_income: true, needs_losses: true, reason: there is no default scorecard with holdout customers seen at a control month}

cards:
  analyses:
    - {says: card, mart: scorecard_points}
    - name: transactor_labels
      mart: card_labels
      where: is_transactor is not null
      reason: the statements have no payments column
      causes: &no_labels
        - {none_in: int_payback__card_windows, reason: the book has no revolving account}
        - none_in: int_payback__card_windows
          where: status not in ('never_used', 'too_young')
          reason: no card was first used {{ payback.setting("outcome_months") }} months or more before the book ends; see payback_outcome_months
        - {none_in: payback__card_labels, reason: &left_out every card was left out; card_label_counts says why}
    - {name: card_labels, mart: card_labels, reason: *left_out, causes: *no_labels}
    - {says: int_payback__pricing_models, mart: card_decisions, causes: *no_labels}

loans:
  problems: [{mart: loan_values, fits: [loan], model: int_payback__loan_problems, has_amounts: true}]
  analyses:
    - name: loan_incidence
      mart: loan_outcomes
      reason: &unplaced no instalment loan has both an opening date and statements from then on
      causes: &no_loans
        - {none_in: int_payback__loans, reason: the book has no instalment loans}
        - {none_in: int_payback__loan_samples, reason: *unplaced}
    - {says: loan, mart: loan_points, causes: *no_loans}
    - {name: loan_later_test, mart: loan_performance, where: sample = 'holdout', reason: no loan model has later loans with the event to be tested on, causes: *no_loans}
    - {name: loan_errors, mart: loan_errors, reason: no scored loan was seen from month 1 to month {{ payback.setting("outcome_months") }}, causes: *no_loans}
    - {name: loan_values, mart: loan_values, where: expected_value is not null, reason: 'it needs a hurdle rate, and loans with both a Cox model and a value model', causes: *no_loans}

forecast:
  analyses:
    - name: funding_forecast
      mart: funding_forecast
      reason: no customer is still open, uncovered and within the horizon when the book ends
      causes: [{says: forecast}]
        {#- fmt: on -#}
    {%- endset -%}
    {{ return(fromyaml(declared)) }}
{% endmacro %}
