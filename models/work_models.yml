# Written by docs/write_reference.py. Edit the opening comments instead.
models:
- name: int_payback__acceptance
  description: 'One row per profit scorecard, control month and holdout customer: the lowest
    acceptance rate, in steps of 5%, at which the scorecard accepts it. A hash of the id breaks
    ties.'
- name: int_payback__acceptance_replicates
  description: 'One row per scorecard, control month, acceptance rate and replicate: what the
    accepted earned. Replicate 0 is the whole holdout. Each other one leaves out a twentieth
    of it, for the jackknife.'
- name: int_payback__accepted_totals
  description: 'One row per ranking, sample, control month and acceptance rate: the profit,
    balance and return of the customers accepted (paper 2, section 7). A ranking is a measure,
    known only in hindsight, or a scorecard. Ties are broken by the same hash for both.'
- name: int_payback__account_bands
  description: 'One row per account and attribute of the portfolio: its band. Both keys are
    whole numbers, since this is what multiplies the accounts.'
- name: int_payback__account_losses
  description: 'One row per position of this month or the last, and scenario: its chance of
    default and its expected loss. Scenario 0 is what was to be expected of the same months
    at opening.'
- name: int_payback__account_months
  description: One row per account of the measured product and month within its statements,
    with its customer.
- name: int_payback__account_provisions
  description: 'One row per position of this month or the last, and scenario or `weighted`:
    its provision, in exact cents so that every total adds up.'
- name: int_payback__accounts
  description: 'One row per account: its terms, and the facts of its statements. Models that
    need only these read them here, and not from the statements.'
- name: int_payback__application_notes
  description: 'One row per scorecard, application and attribute that it reads: the points that
    the attribute cost against the typical applicant''s, in words, and a warning if its value
    was scored by a rule.'
- name: int_payback__attribute_fit
  description: Which attributes may be used, and the fine cells and segments of each, as known
    at each date.
- name: int_payback__attribute_list
  description: One row per input and attribute that it has.
- name: int_payback__attribute_summary
  description: 'One row per date, population, attribute and group of training values: a category,
    a frequent or special number, or a fortieth of the other numbers. Screening and cells are
    decided from this.'
- name: int_payback__attributes
  description: One row per subject and attribute, as it stood at application.
- name: int_payback__backtest_accounts
  description: 'One row per backtest date and account opened in the twelve months after it:
    what was expected of it then, and what it has done since.'
- name: int_payback__backtest_problems
  description: One row per ranking of ours that lost a backtest at a budget of 0.7, and per
    date that was asked for and could not be tested, for `input_problems`.
- name: int_payback__backtest_ranks
  description: 'One row per backtest date, ranking and account: the share of all the money that
    has been spent once it is taken. A hash breaks ties, and an account that a ranking cannot
    score comes last.'
- name: int_payback__backtest_slices
  description: 'One row per backtest date, ranking or policy, slice and random group of accounts:
    the money lent and earned. A ranking has a slice for each hundredth of the money, and a
    policy one for the accounts that the rule of that date accepts and one for the rest.'
- name: int_payback__backtests
  description: 'One row per backtest date, ranking and budget: what the accounts that it takes
    went on to earn, against the same share of all of them.'
- name: int_payback__bands
  description: 'One row per attribute and value that an account has: the band of the portfolio
    that it falls in. The bands look at no outcome and need no fit. Numbers are cut into about
    sixths, at round edges.'
- name: int_payback__bin_counts
  description: 'One row per date, scorecard, cell, fold and segment: the training accounts and
    the sum of their targets. Bins for any fold or segment are chosen from these counts alone.'
- name: int_payback__bins
  description: 'One row per fitted model, attribute and bin: what it adds to the score and,
    in a loan model, to the Cox and logistic predictors. A variable of card behaviour has bounds
    in place of cells, and adds its slope times its value too.'
- name: int_payback__book_months
  description: 'One row per date, scenario and coming month: the open book''s flows, with what
    their intervals need. A book with cards is projected for a card''s life, and one of loans
    until they have run off.'
- name: int_payback__book_problems
  description: One row per problem in how accounts' statements end, or in the statements as
    a whole.
- name: int_payback__break_even_rates
  description: 'One row per application that has a value: the yearly rate at which that value
    is zero, its risk held as it is. Value is nearly straight in the rate, so two of Newton''s
    steps find it.'
- name: int_payback__calendar
  description: One row per calendar month of the book, with the two indices that make money
    comparable. Both are 1 in the first month; each later month moves them at that month's rates.
- name: int_payback__candidates
  description: 'One row per date and valued account of the last twelve months of lending up
    to it: the year''s business on which a policy is chosen and sized.'
- name: int_payback__card_averages
  description: 'One row per pricing scenario and card use (`all`, `transactor`, `revolver`):
    what the average labelled card did in a month of its window, with bad cards weighted by
    the prior correction.'
- name: int_payback__card_decisions
  description: 'One row per pricing scenario, model and scored card or application: what it
    is expected to earn, and whether to accept it, at the rate on offer and at the best rate.'
- name: int_payback__card_fit
  description: The three fitted scorecards of credit cards, and their ten-fold validation.
- name: int_payback__card_losses
  description: 'One row: the share of what bad cards owed at default that was lost. It reads
    those that defaulted at least a year before the book ends, and counts debt that is still
    in default as lost.'
- name: int_payback__card_probabilities
  description: 'One row per pricing model and scored card: the two probabilities that price
    it. Pricing without the transactor score is pricing with it, for a card that has no chance
    of being a transactor.'
- name: int_payback__card_windows
  description: 'One row per revolving account: what it did in its first payback_outcome_months
    calendar months from first use, and whether that is enough to label it.'
- name: int_payback__cash_flows
  description: 'One row per member of `int_payback__values` and month on book: its expected
    balances and flows, as projected on the day it opens. This is a view for analysts, and is
    never stored.'
- name: int_payback__cell_points
  description: One row per fitted model and cell of its attributes, with the bin that the cell
    is in.
- name: int_payback__cells
  description: 'One row per date and rule that puts a value in a cell: the finest unit that
    a bin is made of. `rule` is `range` (from lower_bound up to but not including upper_bound),
    `value` (a category or a special number), `missing`, or `unseen` for whatever no other rule
    takes.'
- name: int_payback__cohort_contrasts
  description: 'One row per month on book and measure: Welch''s t for the first cohort against
    the last that has had the month (paper 2, section 4). A cohort needs two values to have
    a variance.'
- name: int_payback__comparison_results
  description: Each scorecard's AUC against its rivals', by DeLong's test, and how their attributes
    differ.
- name: int_payback__concentration
  description: 'One row per control month, measure, population and hundredth of its customers,
    best first: the cumulative curve of paper 2, section 6.1, with the population''s totals.
    The curve runs straight through tied customers, so their order does not matter.'
- name: int_payback__conduct_counts
  description: 'One row per date, product and pattern of conduct among accounts that were up
    to date: the defaults that followed, in three months and in the nine after, and those that
    were expected at opening.'
- name: int_payback__conduct_months
  description: 'One row per date, training account and earlier month in which it was open and
    not in default: its state and conduct, what it did next, and the hazards that were expected
    of it at opening. Those are 1 where no value model has the account. A month counts half
    as much as one a year later.'
- name: int_payback__contracts
  description: 'One row per account with statements: its terms, its first month on book and
    its level instalment.'
- name: int_payback__control_months
  description: One row per control month and customer with a complete history that is seen at
    that month. Rows never pass the book's end, so only cohorts old enough to have had the month
    are here.
- name: int_payback__coverage_problems
  description: One row per thing that the book cannot show, and per stray row or id that would
    distort it.
- name: int_payback__current_scores
  description: 'One row per date and subject that it scores: the score that the lender uses
    today, turned so that higher is better. A number may run either way and a grade is a category,
    so the defaults that the training accounts had shown by the date put them in order.'
- name: int_payback__customer_labels
  description: 'One row per date and customer who by then had a complete history: its outcomes
    as known then. An outcome is null until the cohort has had its whole window.'
- name: int_payback__customer_ledger
  description: 'One row per customer and month within its statements: its accounts of the measured
    product, summed.'
- name: int_payback__customers
  description: 'One row per customer with an account of the measured product: where its months
    begin and end.'
- name: int_payback__dates
  description: 'One row per date at which models are fitted, with the last month that they may
    know of: `now`, which is the book''s end, and the month of each backtest.'
- name: int_payback__decision_rules
  description: 'One row per value model: the rule that decides its applicants. The policy is
    chosen for the product in `payback_product`. Any other is accepted where it earns and reaches
    the floor on value.'
- name: int_payback__decisions
  description: 'One row per application that has a value: the policy''s decision, and the reasons
    for its value.'
- name: int_payback__default_totals
  description: 'One row per date and product: what had become of the training accounts'' defaults
    by then.'
- name: int_payback__ending_statements
  description: One row per statement that seems to end a debt, by a payoff or a write-off, with
    what the account owed before it and what its next three statements show.
- name: int_payback__evaluation_results
  description: 'How well every model ranks: AUC and KS, and for the loan models concordance,
    with intervals.'
- name: int_payback__example_accounts
  description: 'One row per simulated account: the `accounts` input.'
- name: int_payback__example_applicants
  description: One row per simulated person, as at application, with the sum of its true effects
    on each outcome. Every draw is a hash of the person's number, so it is the same in a book
    of any size.
- name: int_payback__example_applications
  description: One row per simulated application for a card or a loan, in the month after the
    book ends.
- name: int_payback__example_card_balances
  description: 'One row per simulated card and month: what its holder owes before arrears, in
    cents, and how many payments it is behind.'
- name: int_payback__example_card_statements
  description: One row per simulated card and month, in whole cents. Balances come first and
    payments and purchases are whatever explains them, so the ledger rolls forward exactly.
- name: int_payback__example_cards
  description: 'One row per simulated card: its holder''s habits, and the months on book in
    which it is covered, meets trouble and ends. Its balances are then led towards those months.'
- name: int_payback__example_contracts
  description: One row per simulated card or loan, opened or only applied for. A loan repeats
    its holder's attributes.
- name: int_payback__example_economics
  description: 'One row per month of the simulated book: the `economics` input. Overheads are
    the same for each card in use, so that a customer''s profit is the same in a book of any
    size.'
- name: int_payback__example_effects
  description: 'One row per level of whatever moves an outcome in the simulated book: its true
    effects. Levels that are not listed, missing values among them, have none. The first three
    effects are log-odds, the next two log hazard ratios, and the last is the log of a share
    of the limit. docs/example.md gives the equations.'
- name: int_payback__example_loan_statements
  description: One row per simulated loan and month, in whole cents. A loan is drawn in month
    1 and repaid in level instalments from month 2. It defaults at its fourth missed one in
    a row, is written off at its seventh, and is collected on for six months more.
- name: int_payback__example_loans
  description: One row per simulated instalment loan, or application for one in the month after
    the book ends, with the months on book in which it would stop paying and prepay. Both hazards
    are proportional, and depend on the card's twelve months before the loan.
- name: int_payback__example_statements
  description: 'One row per simulated account and month: the `statements` input.'
- name: int_payback__findings
  description: 'One row per cell: what an applicant in it is told, and the cell of the typical
    accepted applicant that it is held against. That is the median of a number, or the commonest
    category.'
- name: int_payback__forecast_chances
  description: 'One row per state of today''s open customers and month ahead: the chance of
    first being covered in that month, from the whole state and from month on book alone.'
- name: int_payback__forecast_fit
  description: The hazards of the funding forecast.
- name: int_payback__growth_flows
  description: 'One row per scenario and month of the growth plan: the open book''s spare cash,
    profit and balance, and the same for each unit of new lending by its month on book. New
    accounts are like up to 2,000 of those opened in the last twelve months in which the lender
    lent.'
- name: int_payback__growth_results
  description: The growth plan's months. Each depends on all before it, which SQL cannot say
    portably.
- name: int_payback__hurdle_rates
  description: 'One row per calendar month: what the money lent then costs. Cash is nominal,
    so a rate that is not set is the cost of capital with inflation.'
- name: int_payback__input_gate
  description: One row, built only if no input has an error. The ledger waits for it.
- name: int_payback__input_problems
  description: One row per input, column and problem that is known before the ledger is built.
- name: int_payback__judged_scores
  description: One row per scorecard or loan model, model and account, with its outcome and
    the sample that it is judged in. The model `in_use` repeats the rows of whichever model
    scores the account.
- name: int_payback__judged_spells
  description: 'One row per risk, model and loan that was at risk: its scores beside what became
    of it.'
- name: int_payback__known_accounts
  description: 'One row per date and account that was open by then: what its statements up to
    that date show. Whatever is learned at a date starts here, or from the ledger up to `seen_month`.'
- name: int_payback__ledger
  description: One row per account and month, from its first statement to its last, for every
    product. A month without a statement carries the balance forward and has no flows. Join
    the accounts to leave out the statements of unknown ones.
- name: int_payback__ledger_events
  description: One row per payoff or write-off that is not what it seems. docs/methods.md has
    the rules. The debt `carried` was still owed from `month_index` until `undone_month`, and
    `moved_…` is the part of the posting that a negative one cancels then.
- name: int_payback__ledger_problems
  description: One row per way in which the ledger departs from the statements as written, for
    `input_problems`.
- name: int_payback__loan_card_features
  description: 'One row per card item and loan whose holder has card statements for the twelve
    months before it opened: the item''s 37 features, and paper 4''s four on arrears and blocks.
    Nothing from the opening month on is read.'
- name: int_payback__loan_card_variables
  description: 'One row per loan with twelve card months and card variable: the principal components
    that some model uses, and the four variables on arrears and blocks.'
- name: int_payback__loan_cash_flows
  description: 'One row per loan and month of its schedule: the cash expected under both risks,
    discounted to month 1. The loan is paid out in month 1 and repaid in level instalments from
    month 2.'
- name: int_payback__loan_fit
  description: The Cox and logistic models of loans, with their components, points and tables.
- name: int_payback__loan_incidence
  description: One row per month on book with a loan at risk, for each cohort and (cohort null)
    the whole book. Default, prepayment and maturity compete; only open loans are censored.
    A book that shows neither arrears nor write-offs has no default probability, rather than
    one of zero.
- name: int_payback__loan_problems
  description: One row per problem that the loan analyses met, for `input_problems`.
- name: int_payback__loan_samples
  description: One row per loan that can be placed in time, as the models see it. Earlier loans
    are `train` and are followed only up to the split, so that the models know nothing of the
    later loans' time.
- name: int_payback__loan_scores
  description: One row per loan model and loan or application that it scores, with its group
    in the table.
- name: int_payback__loan_terms
  description: 'One row per loan that can be valued: its terms, its discount rate, and its two
    hazard ratios under the best model that scores it.'
- name: int_payback__loan_training_rows
  description: 'One row per earlier loan that the fits read: its attributes'' cells and what
    was seen of it.'
- name: int_payback__loan_value_assumptions
  description: 'One row: what loan values assume, measured on the earlier loans up to the end
    of the book.'
- name: int_payback__loans
  description: 'One row per instalment account: the months on book in which it was at risk,
    and how it ended. Month 1 is the month it opened. A loan that cannot be placed in time says
    why it is left out.'
- name: int_payback__measures
  description: One row per control month, customer and measure. A group's profit is the sum
    of its amounts, and its return is that sum over its balance (paper 2, eq. 16 to 19).
- name: int_payback__member_cells
  description: 'One row per member and usable attribute: the cell that its value falls in. A
    population has none when the selector leaves out its only fit.'
- name: int_payback__members
  description: One row per member, with its segment and, if fits read it, its cells as one array.
- name: int_payback__metrics
  description: One row per scorecard, model, sample, segment and metric, with its 95% interval.
- name: int_payback__missing_months
  description: One row per account and month without a statement between two that have one,
    with the balance that it carries forward.
- name: int_payback__monitored
  description: 'One row per period and member in it. The periods are `all` accounts in use,
    each cohort of them, `applications`, and `training`: the train sample''s accounts in use.'
- name: int_payback__monthly_activity
  description: 'One row per customer and month on book: its balance and flows, which are zero
    in a month that none of its accounts has.'
- name: int_payback__monthly_profit
  description: One row per customer and month on book, with that month's profit (paper 2, eq.
    1 and 2).
- name: int_payback__moves
  description: 'The moves between arrears buckets from one month end to the next, added up twice
    in one pass: by the month in which they ended, and by account, with those of the last twelve
    months apart.'
- name: int_payback__naive_forecasts
  description: 'One row per backtest date and month after it: the last twelve months'' payments
    and write-offs, as shares of the balance, applied to a running balance. Cards also go on
    drawing, and loans do not.'
- name: int_payback__opening_curves
  description: 'One row per date, value model and month on book: the hazards that were to be
    expected at opening, of an account whose effects sum to zero, and the default hazard summed
    to that month.'
- name: int_payback__opening_risks
  description: 'One row per date and account that a value model knew then: the multiples of
    that model''s hazards and amounts that its application gives.'
- name: int_payback__outlook_dates
  description: 'One row per date from which the open book is projected: `now`, and the run''s
    backtest dates. A book with no later accounts to rank has none of those, yet its open accounts
    can be followed. It gets the month a year before its end, or a third of its length if that
    is less.'
- name: int_payback__outlook_fit
  description: 'The outlook model of loans and of cards at each date: rolls, cures, conduct
    and amounts.'
- name: int_payback__outlook_models
  description: 'One row per date and outlook model: its assumptions, with the workout of that
    date''s value model. Where there is none it has its own rougher one, or else an assumed
    loss, written off after a mean of three months.'
- name: int_payback__outlook_paths
  description: 'One row per date, product, first state and coming month: how its arrears run
    their course, and the months for which it has paid by then. The last fitted month stands
    for every later one.'
- name: int_payback__outlook_problems
  description: One row per weakness of the open book's projection, for `input_problems`.
- name: int_payback__outlook_starts
  description: 'One row per position with an outlook model: its schedule, and what its application
    and its conduct say of its risk.'
- name: int_payback__outlook_sums
  description: 'The open book''s projection, summed two ways in one pass so that no account''s
    months are stored: a row per position and scenario, and a row per date, scenario, product
    and coming month.'
- name: int_payback__outlook_terms
  description: 'One row per position and scenario: all that its projection starts from. A backtest
    has only `base`. The rows `is_as_opened` leave out arrears and conduct, for the staging
    to compare with.'
- name: int_payback__period_counts
  description: 'One row per period and cell, and one per period, scorecard and ranking: the
    accounts there.'
- name: int_payback__points_totals
  description: One row per scorecard or loan model and member that it scores, with the sums
    of its bins' points and effects.
- name: int_payback__policies
  description: 'One row per rule: what it would lend, earn and lose on a year''s business, and
    what the rule that the same recipe chose at the latest backtest date went on to do.'
- name: int_payback__policy_advice
  description: 'One row: the recommended rule and the advice on it, in sentences.'
- name: int_payback__policy_fit
  description: The policy's rule at each date, chosen on the accounts of the twelve months up
    to it.
- name: int_payback__populations
  description: 'One row per member: a subject that one population''s models read at one date.
    Each population has its own screening and cells at each date, learned from its `is_training`
    members alone.'
- name: int_payback__positions
  description: One row per date and account that was open then, with its state, balance and
    conduct. `now` also has those of the month before, with `months_ago` 1, which the provisions'
    movement starts from.
- name: int_payback__prediction_counts
  description: 'One row per scorecard, model, sample, segment, test and prediction: its goods
    and bads. The tests are paper 1''s three AUCs (section 4.1.2), the two monthly ones also
    with time alone.'
- name: int_payback__pricing_applicants
  description: 'One row per pricing scenario, model and kind of applicant, with the weight of
    that kind: the scored cards, or for the published example a fine grid over paper 3''s eq.
    22.'
- name: int_payback__pricing_assumptions
  description: 'One row per pricing scenario and assumption: its value and where that came from.'
- name: int_payback__pricing_curve
  description: 'One row per pricing scenario, model and monthly rate: the profit to expect from
    an applicant, if those who would lose money are declined and the rest may turn the card
    down (eq. 11 and 20).'
- name: int_payback__pricing_measures
  description: One row per pricing scenario and assumption that the book may be able to supply;
    null if not.
- name: int_payback__pricing_models
  description: 'One row per pricing scenario and model: the scale of its score, or why it cannot
    be priced.'
- name: int_payback__pricing_terms
  description: 'One row per pricing scenario, model and monthly rate: all that the pricing macros
    read beside an applicant''s probabilities.'
- name: int_payback__profit_fit
  description: The time-to-profit scorecard with its study by folds, and its four rivals, at
    each date.
- name: int_payback__protected_scores
  description: 'One row per scorecard in use, period, protected attribute, group, ranking and
    score: its people. No model reads a protected attribute.'
- name: int_payback__published_values
  description: 'One row per account or application that today''s value models cover: its value,
    the overhead that it would carry, and its warnings.'
- name: int_payback__rank_deciles
  description: One row per month on book, pair of measures and pair of deciles with its customers
    and the sums that Spearman's correlation needs. Each measure is ranked once, whatever it
    is paired with.
- name: int_payback__rank_statistics
  description: 'One row per month on book and pair of measures: all of `rank_agreement` but
    its p-value.'
- name: int_payback__realised_values
  description: 'One row per account: what it has earned so far, after the cost of the money
    lent, discounted to its first month of use at that month''s hurdle rate. What it still owes
    is taken at par. An account whose history is incomplete has no value, since its first months
    are unknown.'
- name: int_payback__reference_fit
  description: What later runs are compared with, on its way into the store so that it can be
    frozen.
- name: int_payback__reference_rows
  description: 'What later runs are compared with, as the stacked tables of the fit `reference`:
    how the training accounts were spread over cells and scores, how well each scorecard ranked,
    and which book it was.'
- name: int_payback__resampling_results
  description: The intervals of each backtest's rankings and policies.
- name: int_payback__restatements
  description: One row per statement that a ledger event changes, with the changes. An account's
    flows add up as they did before.
- name: int_payback__rival_attributes
  description: One row per scorecard, side and attribute that it reads, for this run and for
    the champion. An attribute is known if some account has a value for it, of the kind that
    the scorecard expects.
- name: int_payback__rival_scores
  description: 'One row per scorecard, rival, sample and account that both score: their two
    rankings, higher being better, and its outcome. The rivals are `payback_champion` and `payback_current_score`.'
- name: int_payback__role_results
  description: Which attributes are protected, which are the lender's own terms, and which is
    today's score.
- name: int_payback__roles
  description: 'One row per attribute: whether it is `protected`, a `lender_term`, `age` or
    the applicant''s `own`.'
- name: int_payback__roll_counts
  description: 'One row per date, product, calendar month, state and next month''s outcome:
    the accounts, what was expected of them at opening, and the sums from which the next month''s
    amounts are regressed on the debt and on the account''s size.'
- name: int_payback__row_problems
  description: One row per problem in the rows of the accounts, the applications or the economics.
- name: int_payback__rules
  description: 'One row per model in use, segment, attribute and rule: its bins, for a machine
    to read.'
- name: int_payback__samples
  description: One row per customer of any product. A hash of the id alone places it, so that
    no other row, and no engine, can move it.
- name: int_payback__scenarios
  description: One row per scenario and product, with its factors and weight. The downturn's
    factor on defaults is the product's own unless it is given.
- name: int_payback__score_curves
  description: 'One row per time-to-profit scorecard, score, scheduled month and month on book:
    the hazard of first being covered in that month (paper 1, eq. 4) and the chance of having
    been covered by then. The schedule''s points stand for its lags, so they are taken off the
    score where those apply.'
- name: int_payback__score_deciles
  description: 'One row per scorecard in use, sample and account with an outcome: its decile,
    1 for the worst. Accounts that tie stay together.'
- name: int_payback__scorecards
  description: One row per fitted model that the scorer adds up, at each date. `kind` is `scorecard`
    for the printed ones, of which a scorecard has one for each model and segment, or `loan_model`.
    A score less zero_score, over points_per_unit, is the log-odds or the predicted amount.
- name: int_payback__scores
  description: 'One row per scorecard or loan model, route and member: its score and what that
    score predicts.'
- name: int_payback__scoring_problems
  description: One row per input and column that the models need and the input lacks. Scoring
    an absent column as if all its values were missing would give every applicant a wrong score
    in silence.
- name: int_payback__significance_results
  description: The p-values of the rank and cohort tests.
- name: int_payback__stages
  description: 'One row per position of this month or the last: its IFRS 9 stage, judged under
    `base`.'
- name: int_payback__statement_problems
  description: One row per problem that shows in a statement, next to its account and the statement
    before.
- name: int_payback__statements
  description: One row per statement, with the ledger's events applied. Everything after the
    checks reads statements here. A statement that `is_unseen` follows a debt that vanished,
    and is in no result.
- name: int_payback__subjects
  description: 'One row per subject: anything that has attributes and can be scored. That is
    an account, an application, or for a backtest an account of the year after its date, as
    it was applied for.'
- name: int_payback__targets
  description: 'One row per target and member that a model of it can learn from or be judged
    on. Higher is better for the lender. Only `time_to_profit` and `default` have rows without
    a value: young cohorts, which their fits read as censored.'
- name: int_payback__training_rows
  description: 'One row per date, scorecard and training account: all that a fit reads beside
    the bin counts.'
- name: int_payback__value_analyses
  description: One row per product's value model, with the reason if there is none.
- name: int_payback__value_curves
  description: 'One row per date, value model and month on book: the rates of an account whose
    effects sum to zero.'
- name: int_payback__value_effects
  description: One row per member of a value model, with the sum of its cells' effects on each
    rate. It reads no other fit, so that accounts are valued while the scorecards are still
    being fitted.
- name: int_payback__value_fit
  description: 'The value model of loans and of cards: hazards, balances, earnings and losses,
    at each date.'
- name: int_payback__value_gaps
  description: 'One row per cell of the value models: its effect on each rate, and how far the
    typical applicant''s lies above it. The amount lent is a term of the offer here, since it
    is priced.'
- name: int_payback__value_models
  description: 'One row per date and value model: its assumptions, and the hurdle rate at that
    date.'
- name: int_payback__value_month_totals
  description: 'One row per date, value model, stage and month: the training accounts'' totals,
    by month on book while they perform, and by month since default in a workout.'
- name: int_payback__value_months
  description: One row per date, training account of a value model and month that was known
    then. Its months up to the one in which it left are `performing`, and those from a default
    on are its `workout`.
- name: int_payback__value_problems
  description: One row per problem that changes the values, for `input_problems`.
- name: int_payback__value_spells
  description: 'One row per date and account: the months on book in which it was seen performing,
    and how that ended, as known then. Month 1 is its first month of use, or of opening if it
    is first seen late.'
- name: int_payback__value_terms
  description: 'One row per member that can be valued: its terms, the sums of its cells'' effects
    on each rate, its model''s assumptions, and the hurdle rate at the model''s date.'
- name: int_payback__value_training_rows
  description: 'One row per date and training account of a value model: its spell, its terms,
    its cells, and the sums of its performing months. What it earns and costs from a default
    on is the workout''s.'
- name: int_payback__value_warnings
  description: One row per member of today's value models and warning about its value.
- name: int_payback__values
  description: 'One row per date and member of a value model: what it is expected to be worth
    on the day it opens, from what was known at that date. A loan without an amount or a term
    has no figures. A backtest needs only the accounts of the year before its date and of the
    year after, and only the later ones have a `payback_month`.'
- name: int_payback__values_so_far
  description: 'One row per backtest date and account of the year after it: its expected and
    realised value over the same months, those that the book has now seen of it, up to a card''s
    horizon. Both are at the hurdle rate of its first month, since the cost of money is given
    and is no part of the forecast.'
- name: int_payback__visibility
  description: 'One row: whether the statements can show income, losses and arrears at all.
    An absent or empty column cannot, and neither can income that is always zero.'
- name: int_payback__waiting_counts
  description: What the funding forecast learns from. Rows with a return step say what followed
    each state over the next twelve months; rows with a month say what followed in the next
    month, by calendar month.
- name: int_payback__waiting_months
  description: 'One row per customer and month in which it could still become covered within
    the horizon: the state that the funding forecast starts from, and what followed.'
- name: stg_payback__account_attributes
  description: One row per loaded account and column of `accounts` that could be an attribute,
    empty values included. The arrays are spread out before any join, since a join's memory
    cannot hold them.
- name: stg_payback__account_spans
  description: 'One row per account_id seen in the statements: their span, how they begin and
    how they end.'
- name: stg_payback__accounts
  description: One row per account that was open by the end of the book.
- name: stg_payback__accounts_loaded
  description: The accounts in the types of the input contract, and what was found in reading
    them.
- name: stg_payback__applications
  description: One row per application to be scored.
- name: stg_payback__applications_loaded
  description: The applications in the types of the input contract, and what was found in reading
    them.
- name: stg_payback__bin_overrides
  description: One row per range or value that the analyst has put in a bin. A range includes
    its lower bound and excludes its upper; a null bound is open.
- name: stg_payback__bin_overrides_loaded
  description: The bin_overrides in the types of the input contract, and what was found in reading
    them.
- name: stg_payback__book
  description: 'One row: the book''s first and last month. Statements of unknown accounts move
    neither.'
- name: stg_payback__economics
  description: One row per month in which the lender's rates or overheads change, up to payback_as_of.
    The first row also holds before its month, so it stays even when it is dated later.
- name: stg_payback__economics_loaded
  description: The economics in the types of the input contract, and what was found in reading
    them.
- name: stg_payback__frozen
  description: The fits and settings in `payback_frozen` as typed tables, and what is wrong
    with the file.
- name: stg_payback__input_columns
  description: 'One row per input and contract column that it really had: an absent flow is
    not a zero one. Reshaped statements have the columns that were read or could be derived.'
- name: stg_payback__inputs
  description: 'One row per input: where its loader read it, the contract columns that it had,
    and its problems. A book of another shape is read as `accounts` and `statements`.'
- name: stg_payback__reshaped
  description: One row per account and month of a book that is not plain statements, and none
    otherwise. A flow that cannot be seen is null, and a `derived_` amount is the part that
    was not read.
- name: stg_payback__settings
  description: One row per setting, its value as JSON. Python models cannot read vars, so they
    read this.
- name: stg_payback__sources
  description: The inputs that are relations and not files. A Python model cannot `ref` what
    a setting names, so the loaders read them through this view.
- name: stg_payback__statements
  description: One row per account and statement month, up to payback_as_of. Amounts are exact
    decimals.
- name: stg_payback__statements_loaded
  description: The statements in the types of the input contract, and what was found in reading
    them.
