-- One row per scorecard, attribute, period and check that fails. Each threshold is both large
-- enough to matter and beyond what chance would give, so that a population without a shift raises
-- none.
{{ payback.mart() }}

with

    training as {{ payback.fitted("reference", "training") }},

    holdout_aucs as {{ payback.fitted("reference", "holdout_aucs") }},

    stability as (select * from {{ ref("payback__score_stability") }}),

    bands as (
        select *, sum(accounts) over (partition by scorecard, attribute, period) as size
        from {{ ref("payback__stability_bands") }}
    ),

    cohorts as (select * from {{ ref("payback__cohort_performance") }}),

    checks as (
        select
            scorecard,
            attribute,
            period,
            'shift' as alert,
            psi as value,
            greatest(0.1, psi_by_chance) as threshold,
            'The PSI is above 0.1 and above what chance gives once in 10,000.' as rule
        from stability
        union all
        select
            scorecard,
            attribute,
            period,
            'empty_band' as alert,
            max(training_share * size) as value,
            15 as threshold,
            concat(
                'A band is empty where training leads one to expect over 15 accounts: ',
                max_by(bin, training_share + band * 1e-12)
            ) as rule
        from bands
        where accounts = 0
        group by scorecard, attribute, period
        union all
        select
            scorecard,
            attribute,
            period,
            concat(kind, '_values') as alert,
            share as value,
            training_share + greatest(
                0.05, 4 * sqrt(training_share * (1 - training_share) / size) + 3 / size
            ) as threshold,
            concat(
                'The share ', kind, ' is over 5 points above that of training, and beyond chance.'
            ) as rule
        from bands
        where kind != 'values' and size > 0
        union all
        select
            cohorts.scorecard,
            'all' as attribute,
            cohorts.cohort as period,
            'discrimination' as alert,
            holdout_aucs.lower_bound - cohorts.auc_upper as value,
            0.02 as threshold,
            'The whole interval of the AUC is over 0.02 below that of the holdout at training.'
            as rule
        from cohorts
        inner join holdout_aucs on cohorts.scorecard = holdout_aucs.scorecard
        union all
        select
            scorecard,
            'all' as attribute,
            cohort as period,
            'calibration' as alert,
            abs(observed - predicted) as value,
            greatest(
                0.2 * least(predicted, 1 - predicted),
                4 * sqrt(predicted * (1 - predicted) / accounts) + 3 / accounts
            ) as threshold,
            'The rarer outcome is off its predicted rate by over a fifth, and beyond chance.'
            as rule
        from cohorts
    )

select checks.*
from checks
cross join training
-- A cohort that training knew is history, not news.
where value > threshold and (period in ('all', 'applications') or period > training.last_cohort)
