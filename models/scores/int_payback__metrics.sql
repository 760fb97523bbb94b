-- One row per scorecard, model, sample, segment and metric, with its 95% interval.
with

    discrimination as (
        select scorecard, model, sample, segment, metric, value, lower_bound, upper_bound, accounts
        from {{ payback.fitted("evaluation", "metrics") }} as fitted
    ),

    -- Where most get there by paying off, the scorecard predicts early repayment, not earnings.
    payoffs as (
        select
            judged.model,
            judged.sample,
            coalesce(judged.segment, 'all') as segment,
            count(case when outcomes.covered_by = 'payoff' then 1 end) as by_payoff,
            count(*) as accounts
        from {{ ref("int_payback__judged_scores") }} as judged
        inner join
            {{ ref("payback__customer_outcomes") }} as outcomes
            on judged.account_id = outcomes.first_account_id
        where judged.scorecard = 'time_to_profit' and judged.is_good
        group by
            grouping sets (
                (judged.model, judged.sample), (judged.model, judged.sample, judged.segment)
            )
        having judged.segment is null or judged.segment != 'all'
    ),

    amounts as (
        select
            scorecard,
            sample,
            regr_slope(cast(outcome as double), predicted_value) as slope,
            var_pop(cast(outcome as double)) / nullif(var_pop(predicted_value), 0) as spread,
            count(*) as accounts
        from {{ ref("int_payback__judged_scores") }}
        where predicted_value is not null and outcome is not null
        group by scorecard, sample
        having count(*) > 2 and min(score) < max(score)
    )

select *
from discrimination
union all
{%- set margin = payback.z_95() ~ " * sqrt(greatest(spread - slope * slope, 0) / (accounts - 2))" %}
select
    scorecard,
    'in_use' as model,
    sample,
    'all' as segment,
    'calibration_slope' as metric,
    round(slope, 6) as value,
    round(slope - {{ margin }}, 6) as lower_bound,
    round(slope + {{ margin }}, 6) as upper_bound,
    accounts
from amounts
union all
select
    'time_to_profit' as scorecard,
    model,
    sample,
    segment,
    'share_covered_by_payoff' as metric,
    {{ payback.divide("by_payoff", "accounts") }} as value,
    {{ payback.share_bound("by_payoff", "accounts", -1) }} as lower_bound,
    {{ payback.share_bound("by_payoff", "accounts", 1) }} as upper_bound,
    accounts
from payoffs
