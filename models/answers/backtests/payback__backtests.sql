-- One row per backtest date, ranking and budget: what the accounts that it takes went on to earn,
-- against the same share of all of them.
{{ payback.mart() }}

with

    budgets as (
        select cast(tenths * 0.1 as decimal(2, 1)) as budget_share
        from ({{ payback.whole_numbers("tenths", 5, 10) }}) as steps
    ),

    taken as (
        select
            known_at,
            ranking,
            budget_share,
            cast(sum(accounts) as bigint) as accounts,
            {{ payback.exact_sum("lent") }} as lent,
            {{ payback.exact_sum("realised_value") }} as realised_value,
            {{ payback.divide(payback.exact_sum("open_balance"), payback.exact_sum("paid_out")) }}
            as share_still_owed,
            sum(defaults) as defaults,
            bool_and(is_evidence) as is_evidence
        from {{ ref("int_payback__backtest_slices") }}
        inner join budgets on slice <= 100 * budget_share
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
            max(case when ranking = 'value' then realised_value end) over (
                partition by known_at, budget_share
            ) as value_earned
        from taken
    ),

    intervals as (
        select *, cast(budget_share as decimal(2, 1)) as budget
        from {{ payback.fitted("resampling", "rankings", every_date=true) }} as fitted
    )

select
    {{ payback.month_start("dates.last_month") }} as as_of,
    compared.ranking,
    compared.budget_share,
    compared.ranking in ('rate', 'margin', 'current_score') as is_free,
    accounts,
    lent,
    realised_value,
    case when unranked_value > 0 then realised_value / unranked_value end as gain,
    case when unranked_value > 0 then gain_lower end as gain_lower,
    case when unranked_value > 0 then gain_upper end as gain_upper,
    round(realised_value - unranked_value, 6) + 0 as gain_in_money,
    lead_lower as gain_in_money_lower,
    lead_upper as gain_in_money_upper,
    round(realised_value - value_earned, 6) + 0 as lead_over_value,
    against_value_lower as lead_over_value_lower,
    against_value_upper as lead_over_value_upper,
    {{ payback.divide("defaults", "accounts") }} as default_rate,
    share_still_owed,
    nullif(
        concat_ws(
            '; ',
            case
                when not is_evidence
                then 'most of the money is still owed and counts at par, so this is no evidence yet'
            end,
            case
                when unranked_value <= 0
                then
                    'these accounts together earned nothing, so a ratio would mislead; read gain_in_money'
            end
        ),
        ''
    ) as reason,
    is_evidence
from compared
inner join {{ ref("int_payback__dates") }} as dates on compared.known_at = dates.known_at
left join
    intervals
    on compared.known_at = intervals.known_at
    and compared.ranking = intervals.ranking
    and compared.budget_share = intervals.budget
