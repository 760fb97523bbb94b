-- One row per scorecard, attribute and period: the population stability index against training.
{{ payback.mart() }}

with

    -- A band that is empty on one side counts half an account there, or its share on the other
    -- side if that is less, so that it adds to the index without making it infinite.
    bands as (
        select
            *,
            case
                when accounts > 0
                then share
                else least(5e-1 / sum(accounts) over whole, training_share)
            end as smoothed_share,
            case
                when training_accounts > 0
                then training_share
                else least(5e-1 / sum(training_accounts) over whole, share)
            end as smoothed_training_share
        from {{ ref("payback__stability_bands") }}
        where share is not null and training_share is not null
        window whole as (partition by scorecard, attribute, period)
    ),

    indices as (
        select
            scorecard,
            attribute,
            period,
            {{ payback.exact_sum("(smoothed_share - smoothed_training_share) * ln(smoothed_share / smoothed_training_share)") }}
            as psi,
            cast(sum(accounts) as bigint) as accounts,
            sum(training_accounts) as training_accounts,
            greatest(count(*) - 1, 1) as freedom
        from bands
        group by scorecard, attribute, period
    )

select
    scorecard,
    attribute,
    period,
    psi,
    -- Without a shift, PSI / (1/n + 1/m) is chi-square. This is Wilson and Hilferty's form of its
    -- 99.99th percentile.
    (1 / accounts + 1 / training_accounts)
    * freedom
    * power(1 - 2 / (9 * freedom) + 3.719 * sqrt(2 / (9 * freedom)), 3) as psi_by_chance,
    accounts,
    period = 'all' as is_total
from indices
