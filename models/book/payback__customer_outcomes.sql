-- One row per customer. Time to profit is the first covered month within the horizon.
{{ payback.mart() }}

{%- set horizon = payback.setting("horizon_months") %}
{%- set outcome_months = payback.setting("outcome_months") %}
with

    customers as (select * from {{ ref("int_payback__customers") }}),

    samples as (select * from {{ ref("int_payback__samples") }}),

    within_horizon as (
        select
            customer_id,
            min(case when is_covered then month_on_book end) as time_to_profit,
            min_by(balance, case when is_covered then month_on_book end) as balance_when_covered,
            max(month_on_book) as months_observed,
            bool_or(is_written_off) as is_written_off
        from {{ ref("payback__customer_months") }}
        where month_on_book <= {{ horizon }}
        group by customer_id
    ),

    defaulters as (
        select distinct customer_id
        from {{ ref("payback__customer_months") }}
        where is_in_default and month_on_book <= {{ outcome_months }}
    ),

    outcomes as (
        select
            customers.*,
            within_horizon.time_to_profit,
            within_horizon.balance_when_covered,
            within_horizon.months_observed,
            defaulters.customer_id is not null as has_defaulted,
            customers.first_month is not null
            and not customers.is_history_incomplete as is_measured,
            case
                when customers.is_history_incomplete
                then 'history_incomplete'
                when customers.first_month is null
                then 'never_used'
                when within_horizon.time_to_profit is not null
                then 'profitable'
                when within_horizon.is_written_off
                then 'written_off'
                when customers.closed_month < customers.first_month + {{ horizon }}
                then 'closed'
                else 'open'
            end as outcome
        from customers
        left join within_horizon on customers.customer_id = within_horizon.customer_id
        left join defaulters on customers.customer_id = defaulters.customer_id
    )

select
    outcomes.customer_id,
    outcome,
    time_to_profit,
    case
        when balance_when_covered > 0 then 'earnings' when balance_when_covered <= 0 then 'payoff'
    end as covered_by,
    case when is_measured then coalesce(time_to_profit, months_observed) end as months_at_risk,
    case when is_measured then {{ payback.month_start("first_month") }} end as cohort,
    case when is_measured then cohort_months end as cohort_months,
    samples.sample,
    samples.fold,
    -- A young cohort has no label even where it has defaulted: that would select on the outcome.
    case
        when not is_measured or cohort_months < {{ outcome_months }} or not shows_defaults
        then null
        when has_defaulted
        then true
        when lost_month < first_month + {{ outcome_months }} - 1
        then null
        else false
    end as is_defaulter,
    first_account_id
from outcomes
cross join {{ ref("int_payback__visibility") }}
inner join samples on outcomes.customer_id = samples.customer_id
