-- DuckDB macros that put Payback's names into a lender's words, and into order.

-- A name such as time_to_profit or annual_income, as words. Never for a lender's values.
create macro words(name) as upper((name::varchar)[1]) || replace((name::varchar)[2:], '_', ' ');

create macro model_name(name) as case name
    when 'card_good' then 'Card default'
    when 'revolver_good' then 'Revolver default'
    when 'card_combined' then 'Card default, combined'
    when 'loan_default_application' then 'Loan default'
    when 'loan_prepayment_application' then 'Loan prepayment'
    when 'loan_default_card_behaviour' then 'Loan default, with card behaviour'
    when 'loan_prepayment_card_behaviour' then 'Loan prepayment, with card behaviour'
    when 'loan_default_application_card_holders' then 'Loan default, card holders'
    when 'loan_prepayment_application_card_holders' then 'Loan prepayment, card holders'
    when 'value' then 'Expected value'
    when 'rate' then 'Highest rate'
    when 'margin' then 'Rate less default risk'
    when 'current_score' then 'Today’s score'
    else words(name)
end;

create macro sample_name(name) as case name
    when 'train' then 'Training'
    when 'later_cohorts' then 'Later accounts'
    else words(name)
end;

create macro product_name(name) as case name
    when 'revolving' then 'cards'
    when 'instalment' then 'loans'
    else 'accounts'
end;

create macro term_name(months) as case months
    when 'all' then 'All terms'
    else months || ' months'
end;

create macro segment_name(model, segment) as model_name(model) || case
    when segment = 'all' then ''
    when (select value from run_settings where setting = 'payback_segment_by') = 'term_months'
        then ', term of ' || segment || ' months'
    else ', segment ' || segment
end;

create macro bin_name(bin) as case bin
    when '(missing)' then '(not given)'
    when '(unseen)' then '(any other)'
    else bin
end;

create macro problem_name(problem) as case problem
    when 'history_incomplete' then 'Histories start late'
    when 'collinear_bin' then 'Band repeats others'
    when 'thin_bin' then 'Band has few accounts'
    when 'loan_bin_separating' then 'Band has one outcome'
    when 'left_out_constant' then 'Left out: never varies'
    when 'loan_variable_constant' then 'Left out: never varies'
    when 'left_out_leak' then 'Left out: looks like hindsight'
    else replace(words(problem), 'Left out ', 'Left out: ')
end;

-- A sentence that Payback wrote, without its code names. A setting keeps the name that is typed.
create macro plainly(said) as list_reduce(
    [
        ['no revolving account', 'no credit cards or other revolving accounts'],
        ['no training card has the label that it needs', 'there are no cards to learn from'],
        ['policy: no gain is shown', 'policy: the backtest shows no gain from the rule'],
        ['show book_rate', 'show the rate charged (book_rate)'],
        ['lower payback_horizon_months', 'shorten the horizon in payback_horizon_months'],
        ['card_good', 'card default'],
        ['revolver_good', 'revolver default'],
        ['time_to_profit', 'time-to-profit'],
        ['had payback_outcome_months', 'had time to default'],
        ['has a month with days_past_due', 'has a month with its days past due'],
        ['input_problems says why', 'the page on the data says why'],
        ['input_problems names', 'the page on the data names'],
        ['card_label_counts says why', 'the mart card_label_counts says why'],
        ['the product in payback_product', 'the product that the studies measure'],
        ['payback_champion or payback_current_score', 'a score in use today to compare it with'],
        ['ranking margin', 'ranking by rate less default risk'],
        ['ranking current_score', 'ranking by today’s score'],
        ['ranking rate', 'ranking by rate'],
        ['uncovered and within the horizon', 'not yet covered and young enough to count'],
        ['at a control month', 'at a month at which results are judged']
    ],
    lambda so_far, pair: [replace(so_far[1], pair[1], pair[2])],
    [said::varchar]
)[1];

create macro scorecard_order(name) as list_position(
    ['time_to_profit', 'profit', 'return', 'coverage', 'default', 'card_good', 'transactor', 'revolver_good', 'card_combined'],
    name
);

create macro sample_order(name) as list_position(['holdout', 'later_cohorts', 'train'], name);

create macro term_of(months) as format('{:g}', try_cast(months as double));

create macro cost_of_funds(yearly_rate) as if(
    coalesce(yearly_rate::double, 0) = 0,
    'with the money lent taken to cost nothing',
    'with the money lent costing ' || as_percent(yearly_rate) || ' a year'
);

create macro flow_name(measure) as case measure
    when 'purchases' then 'Lent or drawn'
    when 'cash_advances' then 'Drawn in cash'
    when 'closing_balance' then 'Owed at the end'
    else words(measure)
end;

create macro analysis_name(analysis) as case
    when analysis in ('time_to_profit', 'profit', 'return', 'coverage', 'default') then words(analysis) || ' scorecard'
    when analysis in ('card_good', 'transactor', 'revolver_good', 'card_combined') then 'Card scorecards'
    when starts_with(analysis, 'pricing_') then 'Card pricing'
    when ends_with(analysis, '_logistic') then 'Logistic rivals of the loan models'
    when analysis in ('card_labels', 'transactor_labels') then 'Transactors and revolvers'
    when analysis in ('value_cards', 'value_loans') then replace(words(analysis), ' ', ' of ')
    when analysis in ('later_cohorts_test', 'loan_later_test') then 'Test on later accounts'
    when starts_with(analysis, 'marginal_analysis') or analysis = 'rank_agreement' then 'Profit against return'
    when analysis = 'covered_spells' then 'Spells in profit'
    when analysis = 'default_opportunity_cost' then 'Cost of scoring by default alone'
    else model_name(analysis)
end;

create macro attribute_name(attribute) as case attribute
    when 'cohort' then 'Month of opening'
    when 'cohort_year' then 'Year of opening'
    when 'term_months' then 'Term'
    else words(attribute)
end;

create macro band_name(attribute, band) as case
    when attribute = 'product' and band in ('revolving', 'instalment') then product_name(band)
    when attribute = 'term_months' and not starts_with(band, '(') then band || ' months'
    else bin_name(band)
end;

-- Without a setting, the past is charged the cost of capital of its own time, and not today's rate.
create macro past_cost_of_funds(yearly_rate) as case
    when yearly_rate::double = 0 then cost_of_funds(0)
    when (select value from run_settings where setting = 'payback_hurdle_rate') is not null
        then cost_of_funds((select value from run_settings where setting = 'payback_hurdle_rate'))
    else 'less any cost of the money lent'
end;

create macro stage_name(stage, off_book) as
    case stage when 0 then off_book when 4 then 'Lost from sight' else 'Stage ' || stage end;
