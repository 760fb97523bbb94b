-- One row per scorecard, control month, acceptance rate and replicate: what the accepted earned.
-- Replicate 0 is the whole holdout. Each other one leaves out a twentieth of it, for the jackknife.
{%- set totals = ["customers", "profit", "funded_profit", "balance", "average_balance", "labelled", "defaulters"] %}
with

    rates as ({{ payback.acceptance_rates() }}),

    replicates as ({{ payback.whole_numbers("replicate", 0, 20) }}),

    steps as (
        select
            scorecard,
            control_month,
            accepted_from,
            fit_order % 20 + 1 as twentieth,
            count(*) as customers,
            sum(cast(cumulative_profit as decimal(28, 6))) as profit,
            sum(cast(funded_profit as decimal(28, 6))) as funded_profit,
            sum(cast(real_balance as decimal(28, 6))) as balance,
            sum(cast(average_real_balance as decimal(28, 6))) as average_balance,
            count(is_defaulter) as labelled,
            count(case when is_defaulter then 1 end) as defaulters
        from {{ ref("int_payback__acceptance") }}
        group by 1, 2, 3, 4
    ),

    accepted as (
        select
            steps.scorecard,
            steps.control_month,
            rates.acceptance_rate,
            replicates.replicate,
            {%- for total in totals %}
                cast(sum(steps.{{ total }}) as double) as {{ total }}{{ "," if not loop.last }}
            {%- endfor %}
        from steps
        inner join rates on steps.accepted_from <= rates.acceptance_rate
        inner join replicates on steps.twentieth != replicates.replicate
        group by 1, 2, 3, 4
    ),

    measured as (
        select
            *,
            case when balance > 0 then profit / balance end as portfolio_return,
            case
                when average_balance > 0 then profit / average_balance
            end as average_balance_return,
            {{ payback.divide("defaulters", "labelled") }} as default_rate
        from accepted
    )

-- A ratio to a loss would read the wrong way round, so it is null.
select
    measured.*,
    {%- for relative, measure in {
        "relative_profit": "profit",
        "relative_funded_profit": "funded_profit",
        "relative_balance": "balance",
        "relative_return": "portfolio_return",
        "relative_average_balance_return": "average_balance_return",
        "relative_default_rate": "default_rate",
    }.items() %}
        case
            when everyone.{{ measure }} > 0 then measured.{{ measure }} / everyone.{{ measure }}
        end as {{ relative }}{{ "," if not loop.last }}
    {%- endfor %}
from measured
inner join
    measured as everyone
    on measured.scorecard = everyone.scorecard
    and measured.control_month = everyone.control_month
    and measured.replicate = everyone.replicate
    and everyone.acceptance_rate = 1
