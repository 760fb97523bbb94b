-- One row per budget, term and month: the rule against today, on a year's business and looking back.
with
    rules as (
        select
            payload ->> 'policy' as budget,
            (payload ->> 'budget_share')::double as budget_share,
            payload ->> 'product' as covers,
            (payload ->> 'cutoff')::double as cutoff,
            (payload ->> 'loss_weight')::double as loss_weight,
            (payload ->> 'min_value_per_unit')::double as floor,
            (payload ->> 'monthly_hurdle')::double as hurdle,
            budget_share < 1 or (payload ->> 'finding') = 'bound' as is_cut_back
        from fitted_models
        where fit = 'policy' and artifact = 'rules'
    ),
    tested as (
        select 'recommended' as budget, * from policies where policy = 'recommended'
        union all by name
        select 'budget ' || budget_share as budget, * from policy_frontier
    ),
    advised as (
        select
            first_opened,
            last_opened,
            regexp_extract(advice, '^(.*?)(\. |\.?$)', 1) as verdict,
            regexp_extract(advice, 'The free ranking .*') as rival
        from policies
        where policy = 'recommended'
    ),
    accounts as materialized (select account_id, cohort, term_of(term_months) as term from account_summary),
    decided as (
        select
            account_id,
            budget,
            unnest(['all', summary.term]) as term,
            summary.cohort between first_opened and last_opened as is_of_the_year,
            valued.lent,
            expected_value,
            expected_loss,
            coalesce(
                (expected_value - loss_weight * expected_loss) / valued.lent >= cutoff
                and (floor is null or expected_value >= floor * valued.lent),
                false
            ) as is_accepted
        from account_values as valued
        left join accounts as summary using (account_id)
        cross join rules
        cross join advised
        where valued.lent > 0 and coalesce(covers, 'all') in ('all', valued.product)
    ),
    by_term as (
        select
            budget,
            term,
            count(*) as all_accounts,
            count_if(is_accepted) as accounts,
            sum(lent) as all_lent,
            sum(if(is_accepted, lent, 0)) as lent,
            sum(expected_value) as all_expected_value,
            sum(if(is_accepted, expected_value, 0)) as expected_value,
            sum(expected_loss) as all_expected_loss,
            sum(if(is_accepted, expected_loss, 0)) as expected_loss
        from decided
        where is_of_the_year and term != 'all'
        group by all
        union all
        select
            budget, 'all', today.accounts, tested.accounts, today.lent, tested.lent, today.expected_value,
            tested.expected_value, today.expected_loss, tested.expected_loss
        from tested, (select * from policies where policy = 'today') as today
    ),
    months as (
        select month
        from (select max(value::integer) as horizon from run_settings where setting = 'payback_horizon_months'), range(1, horizon + 1) as months (month)
        where (month % 6 = 0 or month = horizon)
            and month <= (select max(cohort_months) from customer_outcomes where months_at_risk is not null)
    ),
    -- Value as in account_values, up to the month. A month's balance is funded in the next.
    earned as (
        select
            first_account_id as account_id,
            months.month,
            sum(
                (
                    variable_contribution - written_off + recovered
                    - if(month_on_book < months.month, balance * hurdle / (1 + hurdle), 0)
                ) / (1 + hurdle) ^ (month_on_book - 1)
            ) as earned
        from customer_months
        inner join customer_outcomes using (customer_id)
        inner join months on month_on_book <= months.month and months.month <= cohort_months
        cross join (select max(hurdle) as hurdle from rules)
        where months_at_risk is not null
        group by 1, 2
        having max(month_on_book) = months.month
    ),
    past as (
        select
            budget,
            term,
            month,
            count(*) as past_customers,
            count_if(not is_accepted) as past_turned_away,
            sum(earned) as past_value,
            -sum(if(is_accepted, 0, earned)) as past_change
        from decided
        inner join earned using (account_id)
        group by all
    )
select
    by_term.*,
    advised.*,
    rules.* exclude (budget),
    past.* exclude (budget, term, month),
    months.month,
    if(by_term.term = 'all', '', ' with a term of ' || term_name(by_term.term)) as with_term,
    (select max(hurdle_rate) from value_assumptions) as hurdle_rate,
    value_on_thin_history / nullif(tested.expected_value, 0) as thin_share,
    exists (from account_values where product = 'revolving') as has_cards,
    backtest_as_of,
    coalesce(len(string_split(backtest_dates, ',')), 1) as backtest_years,
    young.as_of is null as is_evidence,
    young.as_of is null and coalesce(backtest_gain_in_money_lower > 0, false) as is_shown,
    backtest_gain_in_money,
    backtest_gain_in_money_lower,
    backtest_gain_in_money_upper
from by_term
inner join rules using (budget)
inner join tested using (budget)
cross join advised
left join (select distinct as_of from backtests where not is_evidence) as young on young.as_of = backtest_as_of
left join months on true
left join past on (past.budget, past.term, past.month) = (by_term.budget, by_term.term, months.month)
