# Written by docs/write_reference.py. Edit the opening comments instead.
models:
- name: int_payback__acceptance
  description: 'One row per profit scorecard, control month and holdout customer: the lowest
    acceptance rate, in steps of 5%, at which the scorecard accepts it. A hash of the id breaks
    ties.'
- name: int_payback__account_bands
  description: 'One row per account and attribute of the portfolio: its band. Both keys are
    whole numbers, since this is what multiplies the accounts.'
- name: int_payback__account_losses
  description: 'One row per open account of this month or the last, and scenario: its chance
    of default and its expected loss. The variation `as_opened` is what was to be expected of
    the same months at opening.'
- name: int_payback__account_provisions
  description: 'One row per position of this month or the last, and scenario or `weighted`:
    its provision, in exact cents so that every total adds up.'
- name: int_payback__accounts
  description: 'One row per account: its terms and contract, and the facts of its statements.
    Models that need only these read them here, and not from the statements.'
- name: int_payback__application_notes
  description: 'One row per scorecard, application and attribute that it reads: the points that
    the attribute cost against the typical applicant''s, in words, and a warning if its value
    was scored by a rule.'
- name: int_payback__application_rates
  description: 'One row per application or sampled offer that can be valued: the return on its
    expected cash, and the yearly rate at which its value is zero, its risk held as it is.'
- name: int_payback__attribute_fit
  description: Which attributes may be used, and the fine cells and segments of each, as known
    at each date.
- name: int_payback__attribute_summary
  description: 'One row per date, population, attribute and group of training values: a category,
    a frequent or special number, or a fortieth of the other numbers. Screening and cells are
    decided from this.'
- name: int_payback__attributes
  description: One row per subject and attribute, as it stood at application.
- name: int_payback__backtest_accounts
  description: 'One row per backtest date and account opened in the twelve months after it:
    what was expected of it then, and what it has done since. A book that cannot show its losses
    has nothing to judge by.'
- name: int_payback__backtest_problems
  description: One row per ranking of ours that lost a backtest at a budget of 0.7, and per
    date that was asked for and could not be tested, for `input_problems`. Lending goes by value,
    so a loss is a warning only when it is value's, and too large to be luck.
- name: int_payback__backtest_slices
  description: 'One row per backtest date, ranking, hundredth of the money and random group
    of accounts: what was lent and earned. A hash breaks ties, and an account that a ranking
    cannot score comes last. A product of which it scores none, as a paper''s scorecard may,
    is cut back evenly.'
- name: int_payback__balances
  description: 'Stage 3 of 5. One row per start and month: what an account that is still open
    owes, draws and is charged on its own contract, and what it would owe and lose if it defaulted.'
- name: int_payback__bands
  description: 'One row per attribute and value that an account has: the band of the portfolio
    that it falls in. The bands look at no outcome and need no fit. Numbers are cut into about
    sixths, at round edges.'
- name: int_payback__bin_counts
  description: 'One row per date, scorecard, cell, fold and segment: the training accounts and
    the sum of their targets. Bins for any fold or segment are chosen from these counts alone.'
- name: int_payback__book_months
  description: 'One row per date, scenario, product and coming month: the open book''s flows,
    with what their intervals need. A book with cards is projected for a card''s life, and one
    of loans until they have run off.'
- name: int_payback__book_problems
  description: One row per problem in how accounts' statements end, or in the statements as
    a whole.
- name: int_payback__calendar
  description: One row per calendar month of the book, with the two indices that make money
    comparable. Both are 1 in the first month; each later month moves them at that month's rates.
- name: int_payback__candidates
  description: 'One row per date and valued account of the last twelve months of lending up
    to it: the year''s business on which a policy is chosen and sized.'
- name: int_payback__card_decisions
  description: 'One row per pricing scenario, model and scored card or application: what it
    is expected to earn, and paper 3''s verdict on it, at the rate on offer and at the best
    rate.'
- name: int_payback__card_fit
  description: The three fitted scorecards of credit cards, and their ten-fold validation.
- name: int_payback__card_windows
  description: 'One row per revolving account: what it did in its first payback_outcome_months
    calendar months from first use, and whether that is enough to label it.'
- name: int_payback__cash_flows
  description: 'One row per account or applicant and month on book: the projection behind its
    value, with each month''s discount and what the month adds. This view is for analysts, and
    is never stored.'
- name: int_payback__cell_points
  description: 'One row per fitted model and cell of its attributes: the cell''s bin, and what
    that adds to the score and, in a loan model, to the Cox and logistic predictors. A variable
    of card behaviour has a row for each bin, with bounds in place of a cell, and adds its slope
    times its value too.'
- name: int_payback__cells
  description: 'One row per date and rule that puts a value in a cell: the finest unit that
    a bin is made of. `rule` is `range` (from lower_bound up to but not including upper_bound),
    `value` (a category or a special number), `missing`, or `unseen` for whatever no other rule
    takes.'
- name: int_payback__chances
  description: 'Stage 2 of 5. One row per start and coming month, `step`: the chance that the
    account is still open as the month begins, and that it then defaults or closes.'
- name: int_payback__climates
  description: 'One row per date, value model, forecast scenario and month: what the times add
    to the logarithm of each hazard. An account''s is the month''s `level`, less the `opening`
    of the month that it opened in. That gives each driver''s change over twelve months, and
    its change since then. `price_level` is the logarithm of the collateral''s price, against
    today''s.'
- name: int_payback__close_problems
  description: One row per error in the closed months or the overlays. Any of them stops the
    month end.
- name: int_payback__cohort_contrasts
  description: 'One row per month on book and measure: Welch''s t for the first cohort against
    the last that has had the month (paper 2, section 4). A cohort needs two values to have
    a variance.'
- name: int_payback__comparison_results
  description: Each scorecard's AUC against its rivals', by DeLong's test, and how their attributes
    differ.
- name: int_payback__conduct_counts
  description: 'The training accounts'' months, summed two ways in one pass, for each date and
    product. A row with an `outcome` is a roll: a calendar month, a state and the next month''s
    outcome. It has the accounts, what was expected of them at opening, and the sums from which
    the next month''s amounts are regressed on the debt and on the account''s size. A row without
    is a pattern of conduct among accounts that were up to date. It has the defaults that followed,
    in three months and in the nine after, and those that were expected at opening.'
- name: int_payback__conduct_months
  description: 'One row per date, training account and earlier month in which it was open and
    not in default: its state and conduct, what it did next, and the hazards that were expected
    of it at opening. Those are 1 where no value model has the account, and a `climate` is the
    factor that the times put on them. A month counts half as much as one a year later.'
- name: int_payback__contract_problems
  description: One row per contract that was found or assumed, and per fault in the ones that
    were given.
- name: int_payback__control_months
  description: One row per control month and customer with a complete history that is seen at
    that month. Rows never pass the book's end, so only cohorts old enough to have had the month
    are here. A book that cannot show its profit has no rows.
- name: int_payback__current_scores
  description: 'One row per date and subject that it scores: the score that the lender uses
    today, turned so that higher is better. A number may run either way and a grade is a category,
    so the defaults that the training accounts had shown by the date put them in order.'
- name: int_payback__curves
  description: 'One row per date, curve and month on book: the hazards of an account whose multiples
    are all 1, and a card''s purchases and balances for each unit of its limit. A curve is a
    value model''s, or that of one of paper 4''s pairs of Cox models. Its oldest fitted month
    stands for every later one.'
- name: int_payback__customer_labels
  description: 'One row per date and customer who by then had a complete history: its outcomes
    as known then. An outcome is null until the cohort has had its whole window.'
- name: int_payback__customer_ledger
  description: 'One row per customer and month within its statements: its accounts of the measured
    product, summed. A month opens with what the month before carried on, and any debt older
    than the book.'
- name: int_payback__customers
  description: 'One row per customer with an account of the measured product: where its months
    begin and end.'
- name: int_payback__dates
  description: 'One row per date at which models are fitted, with the last month that they may
    know of: `now`, which is the book''s end, and the month of each backtest. By default the
    value model and the policy are also tested one and two years earlier, at dates that are
    not `is_full`.'
- name: int_payback__decision_rules
  description: 'Two rows per value model: the `recommended` rule, and the one `in_force`. That
    is the same rule once it is adopted, and until then today''s policy within the lender''s
    own limits. For a product that no rule was chosen for, both rows are today''s policy.'
- name: int_payback__decisions
  description: 'One row per application: its value with its interval, the rule''s verdict, and
    the decision. Until the rule is adopted, an applicant is declined only by the lender''s
    own limits, or if it would lose money even at a low level of defaults. One that cannot be
    valued is referred.'
- name: int_payback__default_totals
  description: 'One row per date and product: what had become of the training accounts'' defaults
    by then.'
- name: int_payback__driver_paths
  description: 'One row per date, scenario, month and driver: where it stood, and then where
    the forecast takes it. A path runs straight between its figures, and stays at its first
    and its last. A backtest has no forecast. `now` is also seen from the month before, and
    with no driver a month has one row.'
- name: int_payback__economy_problems
  description: One row per problem in the drivers of `economics`, or in `forecasts`.
- name: int_payback__effective_rates
  description: One row per open loan whose effective rate is not its quoted one, because its
    rate is flat or a fee was taken at opening. At that rate its schedule is worth what the
    borrower was really given.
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
    a row, is written off at its seventh, and is collected on for six more.
- name: int_payback__example_loans
  description: One row per simulated instalment loan, or application for one in the month after
    the book ends, with the months on book in which it would stop paying and prepay. Both hazards
    are proportional, and depend on the card's twelve months before the loan. That of default
    follows unemployment too.
- name: int_payback__example_offers
  description: One row per simulated offer of the last two years. One in ten is in a price test,
    at two or four points above or below the lender's own rate. Riskier applicants mind the
    price less.
- name: int_payback__example_statements
  description: 'One row per simulated account and month: the `statements` input. Its loader
    stores it.'
- name: int_payback__findings
  description: 'One row per cell: what an applicant in it is told, and the cell of the typical
    accepted applicant that it is held against. That is the median of a number, or the commonest
    category. A value model''s cell has its effect on each rate, and the `gap` to the typical
    applicant''s.'
- name: int_payback__flows
  description: 'Stage 4 of 5. One row per start and month: the expected flows, which are the
    balances weighed by the chances. A debt leaves the balance here when it defaults: closing_balance
    = opening_balance + purchases + interest + fees - payments - defaulted'
- name: int_payback__forecast_fit
  description: The hazards of the funding forecast.
- name: int_payback__growth_results
  description: The growth plan's volumes. Each depends on all before it, which SQL cannot say
    portably.
- name: int_payback__hurdle_rates
  description: 'One row per calendar month: what the money lent then costs, or null where nothing
    says so. Cash is nominal, so a rate that is not set is the cost of capital with inflation.
    A frozen policy''s cut-off means nothing without a rate, so its own serves a run that has
    none. Applications that come with no book have no calendar, and get one row with no month.'
- name: int_payback__input_gate
  description: One row, built only if no input has an error. The ledger waits for it.
- name: int_payback__input_problems
  description: One row per input, column and problem that is known before the ledger is built.
- name: int_payback__judged_scores
  description: One row per scorecard or loan model, model and account, with its outcome and
    the sample that it is judged in. The model `in_use` repeats the rows of whichever model
    scores the account.
- name: int_payback__known_accounts
  description: 'One row per date and account that was open by then: what its statements up to
    that date show. Whatever is learned at a date starts here, or from the ledger up to `seen_month`,
    with `int_payback__known_statements` in its place. `is_reread` where a later statement has
    changed what those months show.'
- name: int_payback__known_outcomes
  description: 'One row per backtest date and customer whose months up to it a later statement
    has changed: its outcomes as `customer_months` and `customer_outcomes` gave them then. A
    later statement may explain an ending, close a gap, bring older debt, or change everyone''s
    share of the overheads.'
- name: int_payback__known_statements
  description: One row per backtest date and statement up to it, as it read then, of the few
    accounts with a payoff or write-off that only a later statement explains. Other accounts
    read as in the ledger.
- name: int_payback__last_lines
  description: One row per line that the run ends with, from whichever of these marts it has
    built.
- name: int_payback__ledger
  description: One row per account and month, from its first statement to its last, for every
    product. A month without a statement carries the balance forward and has no flows. Join
    the accounts to leave out the statements of unknown ones.
- name: int_payback__ledger_events
  description: One row per payoff or write-off that is not what it seems. docs/methods.md has
    the rules. The debt `carried` was still owed from `month_index` until `undone_month`, and
    `moved_…` is the part of the posting that a negative one cancels then. A payoff whose payment
    was posted late has no `event`.
- name: int_payback__ledger_problems
  description: One row per way in which the ledger departs from the statements as written, for
    `input_problems`.
- name: int_payback__loan_card_features
  description: 'One row per card item and loan whose holder has card statements for the twelve
    months before it opened: the item''s 37 features, and paper 4''s four on arrears and blocks.
    An item gives its twelve monthly values, five statistics over three windows, and their two
    differences between windows. Nothing from the opening month on is read.'
- name: int_payback__loan_card_variables
  description: 'One row per loan with twelve card months and card variable: the principal components
    that some model uses, and the four variables on arrears and blocks.'
- name: int_payback__loan_changes
  description: 'One row per account, month and `change` to its contract: a `holiday`, a later
    `drawing` with its amount, a month in which it counts as `forborne`, or its end by being
    `sold` or `refinanced`. docs/contracts.md says what each means. None reads a later month
    than its own.'
- name: int_payback__loan_curves
  description: 'One row per risk, curve and month on book with a loan at risk: the Aalen-Johansen
    estimate. A curve is a cohort''s, a score group''s in one sample, or with neither the whole
    book''s.'
- name: int_payback__loan_fit
  description: The Cox and logistic models of loans, with their components, points and tables.
- name: int_payback__loan_problems
  description: One row per problem that the loan analyses met, for `input_problems`.
- name: int_payback__loan_samples
  description: One row per loan that can be placed in time, as the models see it. Earlier loans
    are `train` and are followed only up to the split, so that the models know nothing of the
    later loans' time.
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
- name: int_payback__monthly_activity
  description: 'One row per customer and month on book: its balance and flows, which are zero
    in a month that none of its accounts has.'
- name: int_payback__moves
  description: 'The moves between arrears buckets from one month end to the next, added up twice
    in one pass: by the month in which they ended, and by account, with those of the last twelve
    months apart.'
- name: int_payback__naive_forecasts
  description: 'One row per backtest date and month after it: the last twelve months'' payments,
    interest and write-offs, as shares of the balance, applied to a running balance. Cards also
    go on drawing, and loans do not.'
- name: int_payback__new_lending
  description: 'One row per scenario, policy, product and month on book: what new accounts do
    for each 1 paid out to them as they open. They are a sample of the last twelve months''
    accounts, as far as the policy accepts them. `usual_volume` is what those months paid out
    in each.'
- name: int_payback__new_starts
  description: One row per run of an account from its first month, with all that its value model
    assumes.
- name: int_payback__offer_fit
  description: Each product's take-up model, or why its offers cannot show demand, and the offers'
    limits.
- name: int_payback__offer_limits
  description: One row per product and term that may be offered, with the product's other limits.
    What `payback_offer_limits` leaves open is as in the last two years' lending and offers.
    A card's amount is its limit, and it has one row with no term. Frozen models keep their
    own limits.
- name: int_payback__offer_rows
  description: 'One row per recent offer: whether it was taken, its own attributes, and its
    cells in the value model. Frozen models learn from none.'
- name: int_payback__offered_values
  description: One row per application or sampled offer and set of terms that was valued for
    it, its own among them. Terms are `is_acceptable` if they earn, both the rule in force and
    the recommended one accept them, and their rate is within the limit.
- name: int_payback__open_accounts
  description: 'One row per open account and date with an outlook model: its schedule, and what
    its application and its conduct say of its risk.'
- name: int_payback__open_loans
  description: 'One row per open loan and date: the schedule that it is on now. That is its
    contract, with `months_paid` behind it and a term that clears today''s debt, at the rate
    that it is now charged. One that has left its contract has level instalments of what it
    has been paying.'
- name: int_payback__open_starts
  description: 'One row per open account and scenario, with all that its outlook model assumes.
    A backtest has only `base`. The purpose `staging` has what the provisions compare with,
    and so needs no workouts: last month''s accounts, and each account `as_opened`, without
    its arrears and conduct.'
- name: int_payback__openings
  description: 'One row per account and scenario that had a provision a month ago: what it opens
    at. For `weighted` that is what was booked, if last month is closed. Otherwise it is worked
    out again.'
- name: int_payback__outlook_accounts
  description: 'One row per account with statements: its terms, its first month on book, and
    what it pays in a month.'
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
  description: 'One row per path and coming month: how an account''s arrears run their course
    from the state that it starts in, the months for which it has paid by then, and the factors
    that the times put on its hazards. The last fitted month stands for every later one. `as_opened`
    is an up-to-date account with no record, in ordinary times. A new account''s path is below
    0, and path 0 has no climate.'
- name: int_payback__outlook_problems
  description: One row per weakness of the open book's projection, for `input_problems`.
- name: int_payback__outlook_sums
  description: 'The open book''s projection, summed two ways in one pass so that no account''s
    months are stored: a row per start, and for each batch of starts a row per date, scenario,
    product and coming month.'
- name: int_payback__overheads
  description: 'One row: the last year''s overheads for each month of an open account. It is
    null without a book.'
- name: int_payback__overlays
  description: 'One row per overlay and account that it reaches: the account''s part, in exact
    cents. An amount is shared by the accounts'' provisions, or by their balances if they have
    none.'
- name: int_payback__period_counts
  description: 'One row per period and cell, and one per period, scorecard and ranking: the
    accounts there. The periods are `all` accounts in use, each cohort of them, `applications`,
    and `training`.'
- name: int_payback__plan_parts
  description: 'One row per scenario, part, product and month: what every plan is added up from.
    The part `open` is today''s book by coming month. Any other is a policy, with 1 of new lending
    by its month on book. With no hurdle rate the cost of funds is not known, and there is no
    plan.'
- name: int_payback__plans
  description: 'One row per plan, scenario, product and coming month: the open book, and each
    month''s new lending at its age. The plan `growth` lends what the receipts allow. Any other
    is a policy, at the budget''s volume.'
- name: int_payback__points_totals
  description: One row per scorecard or loan model and member that it scores, with the sums
    of its bins' points and effects.
- name: int_payback__policies
  description: 'One row per rule: what it would lend, earn and lose on a year''s business, and
    what the rule that the same recipe chose at a backtest''s date went on to do.'
- name: int_payback__policy_advice
  description: 'One row: the recommended rule and the advice on it, in sentences.'
- name: int_payback__policy_fit
  description: The policy's rule at each date, and what the rules of earlier dates went on to
    earn.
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
  description: 'One row per pricing scenario, model and applicant: the two probabilities that
    price it, and how many it stands for. The applicants are the scored cards and applications,
    or for the published example a fine grid over paper 3''s eq. 22.'
- name: int_payback__pricing_measures
  description: One row per pricing scenario and assumption that the book may be able to supply;
    null if not.
- name: int_payback__pricing_models
  description: 'One row per pricing scenario and model: the scale of its score, or why it cannot
    be priced.'
- name: int_payback__profit_fit
  description: The time-to-profit scorecard with its study by folds, and its four rivals, at
    each date.
- name: int_payback__protected_scores
  description: 'One row per scorecard in use, period, protected attribute, group, ranking and
    score: its people. No model reads a protected attribute.'
- name: int_payback__published_values
  description: 'One row per account or application that today''s value models cover: its value,
    the overhead that it would carry, and its warnings.'
- name: int_payback__realised_values
  description: 'One row per account: what it has earned so far, after the cost of the money
    lent, discounted to its first month of use at that month''s hurdle rate. What it still owes
    is taken at par. An account whose history is incomplete has no value, since its first months
    are unknown. Nor has any where the hurdle rate is not known, or the statements show no income.'
- name: int_payback__reasons
  description: 'One row per application that has a value: the attributes of its own that cost
    it most against the typical applicant, and the effect of the lender''s terms. It was projected
    once more for each rate of the model, with that rate a tenth higher, which gives what any
    attribute costs.'
- name: int_payback__reference_fit
  description: 'What later runs are compared with: the training accounts'' spread, the AUCs
    and a fingerprint.'
- name: int_payback__requests
  description: One row per set of terms to be judged for someone who has no account yet. That
    is an application, a recent offer, or either with one term changed within the limits. `offer_kind`
    is null for an application as it was made, `past` or `sampled` for an offer, and else the
    term that differs.
- name: int_payback__resampling_results
  description: The intervals of each backtest's rankings.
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
- name: int_payback__roles
  description: 'One row per attribute: whether it is `protected`, a `lender_term` or the applicant''s
    `own`, whether it is today''s score, and the SQL with which an exported query reads it.'
- name: int_payback__row_problems
  description: One row per problem in the rows of the accounts, applications, offers or economics.
- name: int_payback__runs
  description: One row per purpose and run of an account from its first month. The runs of one
    account differ only in the curve, the two hazards' multiples, the rate, and the `variation`
    that they name.
- name: int_payback__samples
  description: One row per customer of any product. A hash of the id alone places it, so that
    no other row, and no engine, can move it.
- name: int_payback__scenarios
  description: One row per scenario and product, with its factors, its weight and the `forecast`
    that it follows. With no factor of their own, and no path that moves the product, `upturn`
    and `downturn` are the 10th and 90th percentiles of the level of defaults. Until a weight
    is given, Swanson's rule weighs them and `base`.
- name: int_payback__score_curves
  description: 'One row per time-to-profit scorecard, score, scheduled month and month on book:
    the hazard of first being covered in that month (paper 1, eq. 4) and the chance of having
    been covered by then. The schedule''s points stand for its lags, so they are taken off the
    score where those apply.'
- name: int_payback__scorecards
  description: One row per fitted model that the scorer adds up, at each date. `kind` is `scorecard`
    for the printed ones, of which a scorecard has one for each model and segment, or `loan_model`.
    Those of `payback_champion` were fitted at no date of this book. A score less zero_score,
    over points_per_unit, is the log-odds or the predicted amount.
- name: int_payback__scores
  description: 'One row per scorecard or loan model, route and member: its score and what that
    score predicts. A loan model''s rows have its risk, and the group in its survival table.'
- name: int_payback__scoring_problems
  description: One row per input and column that the models need and the input lacks or leaves
    empty. Scoring it as if every value were missing would give every applicant a wrong score
    in silence.
- name: int_payback__shape_problems
  description: One row per column of a reshaped book that was derived, and per thing that its
    shape cannot show.
- name: int_payback__significance_results
  description: The rank and cohort tests.
- name: int_payback__stages
  description: 'One row per position of this month or the last: its IFRS 9 stage, judged under
    `base`. An account whose statements stopped while it owed money has no position, and stands
    apart as stage 4.'
- name: int_payback__starts
  description: 'Stage 1 of 5. One row per `start_id`: all that an account''s projection starts
    from. A new account starts at month 1 owing nothing, and an open one where it stands today.
    A figure that only one of the two has takes a value in the other that changes nothing.'
- name: int_payback__statement_problems
  description: One row per problem that shows in a statement, next to its account and the statement
    before.
- name: int_payback__statements
  description: One row per statement, with the ledger's events applied. Everything after the
    checks reads statements here. A statement that `is_unseen` follows a debt that vanished,
    and is in no result.
- name: int_payback__subjects
  description: 'One row per subject: anything that has attributes and can be scored. That is
    an account, a request, or for a backtest an account of the year after its date, as it was
    applied for.'
- name: int_payback__swaps
  description: 'One row per rule, rival, attribute and group of a year''s accounts: whom the
    rule takes that the rival does not, and the reverse. Today''s score is given the same money
    as the recommended rule.'
- name: int_payback__take_cells
  description: One row per cell of a value model, with its effect on defaults as its `risk`.
    Take-up may depend on one that `is_steady`, which is to say that it does not move with the
    rate. `is_lacking` marks an attribute that a value needs and the offers do not have.
- name: int_payback__take_up
  description: 'One row per member whose product has offers: its band of similar applicants,
    and its chance of taking an offer as a line in the rate. `is_priced` where that line is
    known to fall.'
- name: int_payback__targets
  description: 'One row per target and member that a model of it can learn from or be judged
    on. Higher is better for the lender. Only `time_to_profit` and `default` have rows without
    a value: young cohorts, which their fits read as censored.'
- name: int_payback__usual_contracts
  description: 'One row per date and range of terms: the contract that most of the last year''s
    loans of such a term had, with their `share`. An applicant that gives no contract takes
    it.'
- name: int_payback__value_analyses
  description: One row per product's value model, with the reason if there is none.
- name: int_payback__value_effects
  description: One row per member of a value model, with the sum of its cells' effects on each
    rate. It reads no other fit, so that accounts are valued while the scorecards are still
    being fitted.
- name: int_payback__value_fit
  description: 'The value model of loans and of cards: hazards, balances, earnings and losses,
    at each date.'
- name: int_payback__value_models
  description: 'One row per date and value model: its assumptions, and the hurdle rate at that
    date.'
- name: int_payback__value_month_totals
  description: 'One row per date, value model, stage and month: the training accounts'' totals,
    by month on book while they perform, and by month since default in a workout.'
- name: int_payback__value_months
  description: One row per date, training account of a value model and month that was known
    then. Its months up to the one in which it left are `performing`, and those from a default
    on are its `workout`. A holiday is no month.
- name: int_payback__value_problems
  description: One row per problem that changes the values, for `input_problems`.
- name: int_payback__value_spells
  description: 'One row per date and account: the months on book in which it was seen performing,
    and how that ended, as known then. Month 1 is its first month of use, or of opening if it
    is first seen late.'
- name: int_payback__value_terms
  description: 'One row per date and account or applicant of a value model: its terms, and the
    multiples of the model''s curves that its attributes give. `unfit_columns` names what keeps
    it from being valued.'
- name: int_payback__value_training_rows
  description: 'One row per date and training account of a value model: its spell, its terms,
    its cells, and the sums of its performing months. What it earns and costs from a default
    on is the workout''s.'
- name: int_payback__value_warnings
  description: One row per member of today's value models and warning about its value.
- name: int_payback__values
  description: 'One row per run of a new account: what it is expected to be worth on the day
    that it opens. The variation `none` is each account''s or applicant''s own. With no hurdle
    rate, what is discounted is null.'
- name: int_payback__visibility
  description: 'One row: whether the statements can show income, losses and arrears at all.
    An absent or empty column cannot, and neither can income that is always zero.'
- name: int_payback__waiting_counts
  description: The customers' months in which they could still become covered within the horizon,
    counted by state for the funding forecast. Rows with `months_followed` say what followed
    each state over the next twelve months, and rows with a month what followed in the next,
    by calendar month. The forecast learns from those that are `is_training`, and starts from
    those that are `is_current`.
- name: int_payback__workouts
  description: 'Stage 5 of 5. One row per start and month: the flows, with defaulted debts kept
    in the balance until they are settled, and recoveries after that. Every value, provision
    and plan sums these: closing_balance = opening_balance + purchases + interest + fees - payments
    - written_off'
- name: stg_payback__account_spans
  description: 'One row per account_id seen in the statements: their span, how they begin and
    how they end.'
- name: stg_payback__accounts
  description: One row per account in the run's currency that was open by the end of the book.
    A value that stands for unknown, such as a term of -1 or an opening in 1900, is empty. The
    term is the one at opening, and the contract is as given.
- name: stg_payback__accounts_loaded
  description: The accounts in the types of the input contract, and what was found in reading
    them.
- name: stg_payback__applications
  description: One row per application in the run's currency that is to be scored.
- name: stg_payback__applications_loaded
  description: The applications in the types of the input contract, and what was found in reading
    them.
- name: stg_payback__arrears
  description: 'One row per loan and month of a book that gives no arrears: how late the loan
    is. Payments settle the oldest due first, and it is 30 days late for each month since the
    oldest that is wholly unpaid.'
- name: stg_payback__bin_overrides_loaded
  description: The bin_overrides in the types of the input contract, and what was found in reading
    them.
- name: stg_payback__book
  description: 'One row: the book''s first and last month, and its currency. Statements of unknown
    accounts move neither month. An extract that was taken during a month ends before that `part_month`.
    Where only a few debtors lack it, the month stays, and `last_whole_month` is the one before.'
- name: stg_payback__closed
  description: 'The closed months in `payback_closed`: their stages, the accounts of two, or
    what is wrong.'
- name: stg_payback__contracts
  description: 'One row per loan: its terms and its contract, with the `source` of that. What
    is `given` stands, and the rest is `inferred` from its first payments. A loan that does
    not show it takes the `usual` one that suits what it has done so far. If it has paid and
    none suits, the source is `none`.'
- name: stg_payback__dues
  description: 'One row per loan and month of a book that gives no arrears: what was due, and
    what was paid. `step` counts the loan''s months, less any holiday. A loan starts afresh,
    in a new `spell`, when it draws more, or has made three equal payments that are not the
    ones that it was making.'
- name: stg_payback__economics
  description: One row per month in which the lender's rates or overheads change, up to payback_as_of.
    The first row also holds before its month, so it stays even when it is dated later. A row
    with drivers alone changes neither.
- name: stg_payback__economics_loaded
  description: The economics in the types of the input contract, and what was found in reading
    them.
- name: stg_payback__first_payments
  description: 'One row per loan: its terms as given, and the first payments that it made while
    it was up to date, which show its contract. An `age` counts months from the payout. The
    `larger` payment is the first that is well above the first, as when a loan that paid interest
    alone begins to repay.'
- name: stg_payback__forecasts
  description: 'One row per scenario, month and driver that has a figure. A scenario''s name
    is in lower case. The rows of `economics` are here too, with no scenario: they are where
    every path begins.'
- name: stg_payback__forecasts_loaded
  description: The forecasts in the types of the input contract, and what was found in reading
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
- name: stg_payback__loan_histories
  description: 'One row per loan of `loan_totals`: its totals, and the months of its last payment
    and its end.'
- name: stg_payback__loan_months
  description: One row per loan of `loan_totals` and month. Each total is spread over the paying
    months as its schedule would spread it. Running totals are rounded, so that no cent is lost.
- name: stg_payback__offers
  description: One row per offer in the run's currency that the lender has made.
- name: stg_payback__offers_loaded
  description: The offers in the types of the input contract, and what was found in reading
    them.
- name: stg_payback__origin
  description: 'One row: what the book is made from, whether the run is whole, and why it may
    not go on.'
- name: stg_payback__own_totals
  description: 'One row per measure of a reshaped book, for `reconciliation`: the input''s own
    total, summed from the loaded rows, and what was derived. Plain statements are their own
    totals, and have no rows.'
- name: stg_payback__posted_months
  description: 'One row per account and month of a book of postings: their sums, with the balance
    and the arrears that they leave.'
- name: stg_payback__rate_units
  description: One row per account, application or offer whose annual_rate is not the yearly
    fraction that it should be. The interest that was charged shows the unit. A rate that nothing
    explains `is_doubtful`, and stops the run. docs/methods.md gives the outline.
- name: stg_payback__reshaped
  description: One row per account and month of a book that is not plain statements, and none
    otherwise. A flow that cannot be seen is null, and a `derived_` amount is the part that
    was not read.
- name: stg_payback__settings
  description: One row per setting, its value as JSON. Python models cannot read vars, so they
    read this.
- name: stg_payback__shown_contracts
  description: One row per loan whose first payments show its contract. Their timing gives the
    grace, the months between payments and those of interest alone, and their size picks one
    of the `kinds`.
- name: stg_payback__sources
  description: The inputs that are relations and not files. A Python model cannot `ref` what
    a setting names, so the loaders read them through this view.
- name: stg_payback__statements
  description: One row per account and statement month of the book. Amounts are exact decimals.
    Where plain statements give no arrears, a loan's are derived.
- name: stg_payback__statements_loaded
  description: The statements in the types of the input contract, and what was found in reading
    them.
- name: stg_payback__tape_balances
  description: One row per account and month of a tape, with what was owed at its start and
    at its end. `balance` is still the cell as it was read, and `closing` is what it means.
- name: stg_payback__tape_months
  description: One row per account and month of a tape, as a statement. Each flow that the tape
    has is kept, and docs/shapes.md has the rules for the rest. A `derived_` amount is what
    is added to the one read.
- name: stg_payback__written_months
  description: One row per account and month that the input has, before anything is derived.
    Postings are summed, and loan totals have no months. `paid` is what went toward interest
    and principal.
