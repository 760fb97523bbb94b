-- DuckDB macros for the pages' queries. Each is also a filter in their sentences.

-- Figures as text, so that a table prints them whole and a missing one shows as a dash.
create macro as_number(x, places) as coalesce(
    replace(format('{:,.' || places || 'f}', round(x::double, places::integer) + 0), '-', '−'), '–'
);

create macro as_count(x) as as_number(x, 0);

create macro signed(figure) as if(regexp_matches(figure, '^[0.,]*[1-9]'), '+', '') || figure;

create macro as_share(x) as if(x is null, '–', as_number(100 * x::double, 0) || '%');

create macro as_percent(x) as if(x is null, '–', as_number(100 * x::double, 1) || '%');

create macro as_rate(x) as if(x is null, '–', as_number(100 * x::double, 2) || '%');

create macro as_month(day) as coalesce(strftime(day::date, '%B %Y'), '–');

create macro number_within(x, low, high, places) as as_number(x, places)
    || if(low is null, '', ' (' || as_number(low, places) || ' to ' || as_number(high, places) || ')');

create macro percent_within(x, low, high) as as_percent(x)
    || if(low is null, '', ' (' || as_number(100 * low, 1) || ' to ' || as_number(100 * high, 1) || ')');

create macro counted(n, thing) as as_count(n) || ' ' || thing || if(n = 1, '', 's');

create macro more_or_less(x) as as_count(abs(x)) || if(x::double < 0, ' less', ' more');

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

create macro bin_name(bin) as case bin
    when '(missing)' then '(not given)'
    when '(unseen)' then '(any other)'
    else bin
end;

create macro problem_name(problem) as case problem
    when 'history_incomplete' then 'Histories start late'
    when 'no_hurdle_rate' then 'No cost of funds'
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
        ['card_good', 'card default'],
        ['revolver_good', 'revolver default'],
        ['time_to_profit', 'time-to-profit'],
        ['had payback_outcome_months', 'had time to default'],
        ['has a month with days_past_due', 'has a month with its days past due'],
        ['input_problems says why', 'the page on the data says why'],
        ['input_problems names', 'the page on the data names'],
        ['card_label_counts says why', 'the mart card_label_counts says why'],
        ['the product in payback_product', 'the product that is measured'],
        ['payback_champion or payback_current_score', 'a score in use today to compare it with'],
        ['ranking margin', 'ranking by rate less default risk'],
        ['ranking current_score', 'ranking by today’s score'],
        ['ranking rate', 'ranking by rate'],
        ['uncovered and within the horizon', 'yet to pay back and young enough to count'],
        ['at a control month', 'at a month at which results are judged']
    ],
    lambda so_far, pair: [replace(so_far[1], pair[1], pair[2])],
    [said::varchar]
)[1];

create macro scorecard_order(name) as list_position(
    ['time_to_profit', 'profit', 'return', 'coverage', 'default', 'card_good', 'transactor', 'revolver_good', 'card_combined'],
    name
);

-- A default scorecard is judged on its rare outcome, where a miss of a point or two matters.
create macro judged_outcome(scorecard) as if(scorecard in ('time_to_profit', 'transactor'), 'good', 'bad');

create macro judged_chance(scorecard, good) as if(judged_outcome(scorecard) = 'good', good, 1 - good);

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

-- The share of customers who have paid back by each month, for each term and for `all`, by
-- Kaplan-Meier with Greenwood's interval. Its arguments are the marts, so that a query names them.
create macro paying_back(outcomes, summary) as table
with
    customers as (
        select unnest(['all', term_of(term_months)]) as term, months_at_risk, time_to_profit, covered_by
        from query_table(outcomes)
        left join query_table(summary) on first_account_id = account_id
        where months_at_risk is not null
    ),
    months as (
        select
            term,
            month,
            count(*) as at_risk,
            count(*) filter (time_to_profit = month) as events,
            count(*) filter (time_to_profit = month and covered_by = 'payoff') as payoffs
        from (select *, unnest(range(1, months_at_risk + 1)) as month from customers)
        where term is not null
        group by all
    ),
    curves as (
        select
            term,
            month,
            first(at_risk) over so_far as customers,
            1 - product(1 - events / at_risk) over so_far as paid_back,
            1.96 * (1 - paid_back) * sqrt(sum(events / nullif(at_risk * (at_risk - events), 0)) over so_far) as margin,
            sum(payoffs) over so_far / nullif(sum(events) over so_far, 0) as by_payoff
        from months
        window so_far as (partition by term order by month)
    )
select
    *,
    if(margin > 0, greatest(paid_back - margin, 0), null) as low,
    if(margin > 0, least(paid_back + margin, 1), null) as high
from curves;

-- The share of the earlier and of the later loans that has met each risk by each month, by
-- Aalen-Johansen, while 30 loans are at risk.
create macro incidence_by_sample(outcomes) as table
with
    months as (
        select
            sample,
            month,
            count(*) as at_risk,
            count(*) filter (month = exit_month and outcome = 'defaulted') as defaults,
            count(*) filter (month = exit_month and outcome = 'prepaid') as prepayments,
            count(*) filter (month = exit_month and outcome != 'open') as endings
        from (select *, unnest(range(entry_month + 1, exit_month + 1)) as month from query_table(outcomes))
        group by all
        having at_risk >= 30
    ),
    -- Both curves start in the same month, or they could not be compared.
    started as (
        select * from months
        where month >= (select max(first_month) from (select min(month) as first_month from months group by sample))
    ),
    running as (
        select
            *,
            coalesce(product(1 - endings / at_risk) over (
                partition by sample order by month rows between unbounded preceding and 1 preceding
            ), 1) as still_running
        from started
    )
select
    sample,
    month,
    risk,
    sum(still_running * if(risk = 'default', defaults, prepayments) / at_risk)
        over (partition by sample, risk order by month) as share
from running, (values ('default'), ('prepayment')) as risks (risk);

-- How well every model, and every segment of time to profit, ranks in each sample.
create macro rankings(scorecards, segments, loans) as table
with
    metrics as (
        select scorecard as name, 'all' as segment, sample, metric, value, lower_bound, upper_bound, observations
        from query_table(scorecards)
        union all
        select 'time_to_profit', segment, sample, metric, value, lower_bound, upper_bound, observations
        from query_table(segments)
        where model = 'in_use' and segment != 'all'
        union all
        -- The loan models' holdout is the later loans.
        select
            'loan_' || risk || '_' || model, 'all', replace(sample, 'holdout', 'later_cohorts'),
            case metric when 'concordance' then 'auc' when 'calibration_slope' then metric end,
            value, lower_bound, upper_bound, loans
        from query_table(loans)
        where method = 'cox' and model != 'application_card_holders'
    )
select
    *,
    starts_with(name, 'loan_') as is_loan,
    model_name(name) || if(segment = 'all', '', ', segment ' || segment) as label,
    (coalesce(scorecard_order(name), 99), name, segment != 'all', try_cast(segment as double), segment) as place
from metrics
where value is not null;

-- What the survival tables expected of the later loans by a month, and what those loans did.
create macro later_loans(tables, groups, month) as table
select
    risk,
    model,
    sum(incidence * later_loans) / sum(later_loans) as expected,
    sum(later_incidence * later_loans) / sum(later_loans) as actual
from query_table(tables)
inner join query_table(groups) using (risk, model, score_group)
where month_on_book = month and incidence is not null and later_incidence is not null and later_loans > 0
group by risk, model;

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
