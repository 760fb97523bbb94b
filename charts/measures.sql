-- DuckDB macros for the measures that several queries work out from the marts.

-- A default scorecard is judged on its rare outcome, where a miss of a point or two matters.
create macro judged_outcome(scorecard) as if(scorecard in ('time_to_profit', 'transactor'), 'good', 'bad');

create macro judged_chance(scorecard, good) as if(judged_outcome(scorecard) = 'good', good, 1 - good);

-- The share of customers who are covered by each month, for each term and for `all`, by
-- Kaplan-Meier with Greenwood's interval. Its arguments are the marts, so that a query names them.
create macro being_covered(outcomes, summary) as table
with
    customers as (
        select unnest(['all', term_of(term_months)]) as term, months_at_risk, time_to_profit, covered_by, alike
        from (
            select term_months, months_at_risk, time_to_profit, covered_by, count(*) as alike
            from query_table(outcomes)
            left join query_table(summary) on first_account_id = account_id
            where months_at_risk is not null
            group by all
        )
    ),
    months as (
        select
            term,
            month,
            sum(alike) as at_risk,
            sum(if(time_to_profit = month, alike, 0)) as events,
            sum(if(time_to_profit = month and covered_by = 'payoff', alike, 0)) as payoffs
        from (select *, unnest(range(1, months_at_risk + 1)) as month from customers)
        where term is not null
        group by all
    ),
    curves as (
        select
            term,
            month,
            first(at_risk) over so_far as customers,
            1 - product(1 - events / at_risk) over so_far as covered,
            1.96 * (1 - covered) * sqrt(sum(events / nullif(at_risk * (at_risk - events), 0)) over so_far) as margin,
            sum(payoffs) over so_far / nullif(sum(events) over so_far, 0) as by_payoff
        from months
        window so_far as (partition by term order by month)
    )
select
    *,
    if(margin > 0, greatest(covered - margin, 0), null) as low,
    if(margin > 0, least(covered + margin, 1), null) as high
from curves;

-- The share of the earlier and of the later loans that has met each risk by each month, by
-- Aalen-Johansen, while 30 loans are at risk.
create macro incidence_by_sample(outcomes) as table
with
    loans as (select sample, entry_month, exit_month, outcome, count(*) as alike from query_table(outcomes) group by all),
    months as (
        select
            sample,
            month,
            sum(alike) as at_risk,
            sum(if(month = exit_month and outcome = 'defaulted', alike, 0)) as defaults,
            sum(if(month = exit_month and outcome = 'prepaid', alike, 0)) as prepayments,
            sum(if(month = exit_month and outcome != 'open', alike, 0)) as endings
        from (select *, unnest(range(entry_month + 1, exit_month + 1)) as month from loans)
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
    segment_name(name, segment) as label,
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

-- How far the chances of default of each year's accounts, and of the applications, lie from the
-- whole book's, over its fifths. Chance alone passes psi_by_chance once in twenty times.
create macro value_shifts(accounts, cohorts, applications) as table
with
    book as (
        select product, year(cohort)::varchar as period, default_probability
        from query_table(accounts) inner join query_table(cohorts) using (account_id)
        where default_probability is not null and cohort is not null
    ),
    edges as (select product, quantile_disc(default_probability, [0.2, 0.4, 0.6, 0.8]) as cuts from book group by product),
    placed as (
        select *, len(list_filter(cuts, lambda cut: default_probability > cut)) as fifth
        from (
            select * from book
            union all
            select product, 'Applications', default_probability from query_table(applications) where default_probability is not null
        )
        inner join edges using (product)
    ),
    usual as (
        select product, fifth, count(*) / sum(count(*)) over (partition by product) as share
        from placed
        where period != 'Applications'
        group by product, fifth
    ),
    periods as (select product, period, count(*) as size, avg(default_probability) as chance from placed group by all),
    shares as (
        select product, period, size, chance, share, greatest(count(default_probability), 0.5) / size as own
        from periods
        inner join usual using (product)
        left join placed using (product, period, fifth)
        group by product, period, size, chance, fifth, share
    )
select product, period, size as accounts, chance, sum((own - share) * ln(own / share)) as psi, 9.49 / size as psi_by_chance
from shares
group by product, period, size, chance;

-- The choices of a control for the term: all together, and the twelve commonest if they differ.
create macro term_choices(summary) as table
with
    terms as (
        select term_of(term_months) as value
        from query_table(summary)
        where term_of(term_months) is not null
        group by 1
        qualify count(*) over () > 1 and row_number() over (order by count(*) desc, term_of(any_value(term_months))) <= 12
        union all
        select 'all'
    )
select value, term_name(value) as label
from terms
order by try_cast(value as double) nulls first;
