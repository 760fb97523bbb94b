-- One row per date and customer who by then had a complete history: its outcomes as known then.
-- An outcome is null until the cohort has had its whole window.
{%- set horizon = payback.setting("horizon_months") %}
{%- set window = payback.setting("outcome_months") %}
with

    outcomes as (select * from {{ ref("payback__customer_outcomes") }}),

    reread as (select * from {{ ref("int_payback__known_outcomes") }}),

    sightings as (
        select
            known_at,
            customer_id,
            date_month,
            coalesce(min(case when is_lost then seen_month end), date_month) as seen_month
        from {{ ref("int_payback__known_accounts") }}
        inner join {{ ref("int_payback__dates") }} using (known_at)
        where is_profit_product and is_full
        group by known_at, customer_id, date_month
    ),

    defaults as (
        select customer_id, min(month_on_book) as default_month
        from {{ ref("payback__customer_months") }}
        where is_in_default and month_on_book <= {{ window }}
        group by customer_id
    ),

    known as (
        select
            sightings.*,
            {{ payback.month_index("outcomes.cohort") }} as first_month,
            outcomes.time_to_profit,
            outcomes.months_at_risk,
            defaults.default_month,
            at_horizon.cumulative_profit,
            at_horizon.cumulative_return,
            at_horizon.is_covered
        from sightings
        inner join outcomes on sightings.customer_id = outcomes.customer_id
        left join defaults on sightings.customer_id = defaults.customer_id
        left join
            {{ ref("payback__customer_months") }} as at_horizon
            on sightings.customer_id = at_horizon.customer_id
            and at_horizon.month_on_book = {{ horizon }}
        left join
            reread
            on sightings.known_at = reread.known_at
            and sightings.customer_id = reread.customer_id
        where outcomes.months_at_risk is not null and reread.customer_id is null
        union all
        select
            sightings.*,
            reread.first_month,
            reread.time_to_profit,
            coalesce(reread.time_to_profit, reread.months_observed) as months_at_risk,
            case
                when reread.default_month <= {{ window }} then reread.default_month
            end as default_month,
            reread.cumulative_profit,
            reread.cumulative_return,
            reread.is_covered
        from sightings
        inner join
            reread
            on sightings.known_at = reread.known_at
            and sightings.customer_id = reread.customer_id
    ),

    aged as (
        select *, date_month - first_month + 1 as age, seen_month - first_month + 1 as months_seen
        from known
        where first_month <= date_month
    )

select
    aged.known_at,
    outcomes.first_account_id as account_id,
    outcomes.sample,
    aged.age >= {{ horizon }} as has_had_horizon,
    least(aged.months_at_risk, aged.months_seen) as months_at_risk,
    coalesce(aged.time_to_profit <= aged.months_seen, false) as is_profitable,
    case
        when aged.age < {{ window }} or not visibility.shows_defaults
        then null
        when aged.default_month <= aged.months_seen
        then true
        when aged.months_seen >= {{ window }}
        then false
    end as is_defaulter,
    aged.age,
    aged.months_seen,
    case when aged.default_month <= aged.months_seen then aged.default_month end as default_month
    {%- for measure in ["cumulative_profit", "cumulative_return", "is_covered"] %}
        , case when aged.months_seen >= {{ horizon }} then aged.{{ measure }} end as {{ measure }}
    {%- endfor %}
from aged
inner join outcomes on aged.customer_id = outcomes.customer_id
cross join {{ ref("int_payback__visibility") }} as visibility
