-- One row per date and customer who by then had a complete history: its outcomes as known then.
-- An outcome is null until the cohort has had its whole window.
{%- set horizon = payback.setting("horizon_months") %}
{%- set window = payback.setting("outcome_months") %}
with

    outcomes as (
        select *, {{ payback.month_index("cohort") }} as first_month
        from {{ ref("payback__customer_outcomes") }}
        where months_at_risk is not null
    ),

    sightings as (
        select
            known_at,
            customer_id,
            date_month,
            coalesce(min(case when is_lost then seen_month end), date_month) as seen_month
        from {{ ref("int_payback__known_accounts") }}
        where is_profit_product
        group by known_at, customer_id, date_month
    ),

    defaults as (
        select customer_id, min(month_on_book) as default_month
        from {{ ref("payback__customer_months") }}
        where is_in_default and month_on_book <= {{ window }}
        group by customer_id
    ),

    aged as (
        select
            outcomes.*,
            sightings.known_at,
            sightings.date_month - outcomes.first_month + 1 as age,
            sightings.seen_month - outcomes.first_month + 1 as months_seen
        from outcomes
        inner join sightings on outcomes.customer_id = sightings.customer_id
        where outcomes.first_month <= sightings.date_month
    )

select
    aged.known_at,
    aged.first_account_id as account_id,
    aged.sample,
    aged.cohort,
    aged.age >= {{ horizon }} as has_had_horizon,
    least(aged.months_at_risk, aged.months_seen) as months_at_risk,
    coalesce(aged.time_to_profit <= aged.months_seen, false) as is_profitable,
    case
        when aged.age >= {{ window }} and (aged.is_defaulter or aged.months_seen >= {{ window }})
        then aged.is_defaulter
    end as is_defaulter,
    aged.age,
    aged.months_seen,
    case
        when defaults.default_month <= aged.months_seen then defaults.default_month
    end as default_month,
    at_horizon.cumulative_profit,
    at_horizon.cumulative_return,
    at_horizon.is_covered
from aged
left join defaults on aged.customer_id = defaults.customer_id
left join
    {{ ref("payback__customer_months") }} as at_horizon
    on aged.customer_id = at_horizon.customer_id
    and at_horizon.month_on_book = {{ horizon }}
    and aged.months_seen >= {{ horizon }}
