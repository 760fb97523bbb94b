-- One row per scorecard, rival, sample and account that both score: their two rankings, higher
-- being better, and its outcome. The rivals are `payback_champion` and `payback_current_score`.
with

    judged as (
        select *
        from {{ ref("int_payback__judged_scores") }}
        where kind = 'scorecard' and model = 'in_use' and sample != 'train'
    ),

    -- A champion that lacks one of its attributes would be scored wrongly, so it is not scored.
    champions as (
        select scorecard, account_id, ranking
        from {{ ref("int_payback__scores") }}
        where
            is_champion
            and scorecard not in (
                select reads.scorecard
                from {{ ref("int_payback__rival_attributes") }} as reads
                where reads.is_champion and not reads.is_known
            )
    ),

    current_scores as (
        select
            case when known_at = 'now' then 'holdout' else 'later_cohorts' end as sample,
            account_id,
            ranking
        from {{ ref("int_payback__current_scores") }}
        where
            ranking is not null
            and (known_at = 'now' or known_at = {{ payback.latest_backtest_date() }})
    )

select
    judged.scorecard,
    'champion' as rival,
    judged.sample,
    judged.account_id,
    judged.is_good,
    judged.ranking,
    champions.ranking as rival_ranking
from judged
inner join
    champions on judged.scorecard = champions.scorecard and judged.account_id = champions.account_id
where judged.sample = 'holdout'
union all
select
    judged.scorecard,
    'current_score' as rival,
    judged.sample,
    judged.account_id,
    judged.is_good,
    judged.ranking,
    current_scores.ranking as rival_ranking
from judged
inner join
    current_scores
    on judged.sample = current_scores.sample
    and judged.account_id = current_scores.account_id
