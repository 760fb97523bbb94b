-- One row per scorecard with a probability, sample and score decile: predicted against observed.
{{ payback.mart() }}

with

    deciles as (
        select
            scorecard,
            sample,
            decile,
            count(*) as customers,
            min(score) as lowest_score,
            max(score) as highest_score,
            {{ payback.exact_sum("probability") }} as expected_goods,
            count(case when is_good then 1 end) as goods
        from {{ ref("int_payback__judged_scores") }}
        where decile is not null
        group by scorecard, sample, decile
    )

select
    scorecard,
    sample,
    decile,
    customers,
    lowest_score,
    highest_score,
    expected_goods / customers as predicted,
    {{ payback.divide("goods", "customers") }} as observed,
    {{ payback.share_bound("goods", "customers", -1) }} as observed_lower,
    {{ payback.share_bound("goods", "customers", 1) }} as observed_upper
from deciles
