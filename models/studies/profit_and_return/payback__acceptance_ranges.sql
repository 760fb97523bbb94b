-- One row per ranking, sample and control month: the acceptance rate that each objective suggests,
-- and what following one gives up of the other (paper 2, section 8 and eq. 34).
{{ payback.mart() }}

with

    -- As in the paper's tables 2 and 3, a margin counts by its size, whichever side it favours.
    -- Among equal margins, coverage takes the strictest rate and profit the widest.
    ranked as (
        select
            *,
            abs(marginal_coverage) > 0
            and row_number() over (
                partition by ranking, sample, control_month
                order by abs(marginal_coverage) desc nulls last, acceptance_rate asc
            )
            = 1 as is_for_coverage,
            abs(marginal_profit) > 0
            and row_number() over (
                partition by ranking, sample, control_month
                order by abs(marginal_profit) desc nulls last, acceptance_rate desc
            )
            = 1 as is_for_profit
        from {{ ref("payback__marginal_analysis") }}
    ),

    suggested as (
        select
            ranking,
            sample,
            control_month,
            max(case when is_for_coverage then acceptance_rate end) as coverage_rate,
            max(case when is_for_coverage then marginal_coverage end) as marginal_coverage,
            max(case when is_for_profit then acceptance_rate end) as profit_rate,
            max(case when is_for_profit then marginal_profit end) as marginal_profit,
            max(case when is_for_profit then marginal_coverage end) as coverage_at_profit_rate,
            max(case when is_for_coverage then marginal_profit end) as profit_at_coverage_rate
        from ranked
        group by ranking, sample, control_month
    )

select
    ranking,
    sample,
    control_month,
    coverage_rate,
    marginal_coverage,
    profit_rate,
    marginal_profit,
    abs(marginal_coverage) - abs(coverage_at_profit_rate) as coverage_given_up,
    abs(marginal_profit) - abs(profit_at_coverage_rate) as profit_given_up,
    case
        when coverage_rate <= profit_rate
        then coverage_rate
        when coverage_rate > profit_rate
        then profit_rate
    end as lowest_rate,
    case
        when coverage_rate <= profit_rate
        then profit_rate
        when coverage_rate > profit_rate
        then coverage_rate
    end as highest_rate,
    case
        when coverage_rate is null or profit_rate is null
        then
            'a margin is zero or has no value at every rate: the rankings agree, or nothing is owed'
        when coverage_at_profit_rate is null or profit_at_coverage_rate is null
        then 'the customers accepted at one of the two rates owe nothing, so they have no return'
    end as reason
from suggested
