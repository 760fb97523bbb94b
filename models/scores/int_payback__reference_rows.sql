-- What later runs are compared with, as the stacked tables of the fit `reference`: how the training
-- accounts were spread over cells and scores, how well each scorecard ranked, and which book it
-- was.
with

    counts as (select * from {{ ref("int_payback__period_counts") }} where period = 'training'),

    cell_counts as (select cell_id, accounts from counts where cell_id is not null),

    deciles as (
        select
            scorecard,
            ranking,
            accounts,
            floor(
                10
                * (sum(accounts) over (partition by scorecard order by ranking) - accounts)
                / sum(accounts) over (partition by scorecard)
            ) as decile
        from counts
        where scorecard is not null
    ),

    score_bands as (
        select
            scorecard,
            cast(decile + 1 as integer) as band,
            case when decile > 0 then min(ranking) end as lower_bound,
            lead(min(ranking)) over (partition by scorecard order by decile) as upper_bound,
            cast(sum(accounts) as bigint) as accounts
        from deciles
        group by scorecard, decile
    ),

    holdout_aucs as (
        select scorecard, value as auc, lower_bound
        from {{ ref("int_payback__metrics") }}
        where model = 'in_use' and segment = 'all' and sample = 'holdout' and metric = 'auc'
    ),

    members as (
        select *
        from {{ ref("int_payback__populations") }}
        where known_at = 'now' and population not like 'value%'
    ),

    populations as (
        select population, bool_or(not is_training) as is_sampled
        from members
        where is_eligible
        group by population
    ),

    -- The fingerprint changes with any training account, cell or target.
    fingerprints as (
        select sum({{ payback.hash_number("account", "account_id") }}) as fingerprint
        from members
        where is_training
        union all
        select
            sum(
                {{ payback.hash_number("counts", "concat_ws(':', scorecard, cell_id, fold, accounts, cast(target_sum as decimal(28, 4)))") }}
            ) as fingerprint
        from {{ ref("int_payback__bin_counts") }}
        where known_at = 'now'
    ),

    training as (
        select
            count(distinct case when is_training then customer_id end) as customers,
            {{ payback.month_text("min(cohort_month)") }} as first_cohort,
            {{ payback.month_text("max(cohort_month)") }} as last_cohort,
            (
                select md5({{ payback.to_text("cast(sum(fingerprint) as bigint)") }})
                from fingerprints
            ) as fingerprint
        from members
    )

    {{ payback.stacked_tables({
    "cell_counts": ["cell_id", "accounts"],
    "score_bands": ["scorecard", "band", "lower_bound", "upper_bound", "accounts"],
    "holdout_aucs": ["scorecard", "auc", "lower_bound"],
    "training": ["customers", "first_cohort", "last_cohort", "fingerprint"],
    "populations": ["population", "is_sampled"],
}) }}
