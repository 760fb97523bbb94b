-- One row per backtest date, ranking and budget: what the accounts that it takes went on to earn,
-- against the same share of all of them.
with

    budgets as ({{ payback.budget_shares() }}),

    taken as (
        select
            known_at,
            ranking,
            budget_share,
            count(*) as accounts,
            {{ payback.exact_sum("lent") }} as lent,
            {{ payback.exact_sum("realised_value") }} as realised_value,
            {{ payback.exact_sum("open_balance") }} as open_balance,
            count(case when has_defaulted then 1 end) as defaults
        from {{ ref("int_payback__backtest_ranks") }}
        inner join budgets on share_spent <= budget_share + 1e-12
        group by known_at, ranking, budget_share
    ),

    compared as (
        select
            *,
            cast(
                budget_share as double
            ) * max(case when budget_share = 1 then realised_value end) over (
                partition by known_at, ranking
            ) as unranked_value,
            max(case when ranking = 'value' then realised_value end) over same_budget
            as value_earned,
            max(
                case when ranking in {{ payback.free_rankings() }} then realised_value end
            ) over same_budget as free_value
        from taken
        window same_budget as (partition by known_at, budget_share)
    ),

    best_free as (
        select known_at, budget_share, min(ranking) as best_free_ranking
        from compared
        where ranking in {{ payback.free_rankings() }} and realised_value = free_value
        group by known_at, budget_share
    ),

    intervals as (
        select *, cast(budget_share as decimal(2, 1)) as budget
        from {{ payback.fitted("resampling", "rankings", every_date=true) }} as fitted
    )

select
    compared.*,
    {{ payback.month_start("dates.last_month") }} as as_of,
    case when unranked_value > 0 then realised_value / unranked_value end as gain,
    case when unranked_value > 0 then gain_lower end as gain_lower,
    case when unranked_value > 0 then gain_upper end as gain_upper,
    lead_lower,
    lead_upper,
    against_value_lower,
    against_value_upper,
    best_free.best_free_ranking
from compared
inner join {{ ref("int_payback__dates") }} as dates on compared.known_at = dates.known_at
left join
    best_free
    on compared.known_at = best_free.known_at
    and compared.budget_share = best_free.budget_share
left join
    intervals
    on compared.known_at = intervals.known_at
    and compared.ranking = intervals.ranking
    and compared.budget_share = intervals.budget
