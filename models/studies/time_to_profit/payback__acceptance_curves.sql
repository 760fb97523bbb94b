-- One row per profit scorecard, control month and acceptance rate, on the holdout (paper 1, 4.1.4).
{{ payback.mart() }}

{%- set totals = ["customers", "profit", "funded_profit", "balance", "average_balance", "labelled", "defaulters"] %}
{%- set with_intervals = [
    "profit",
    "portfolio_return",
    "average_balance_return",
    "relative_profit",
    "relative_return",
    "relative_average_balance_return",
    "funded_profit",
    "relative_funded_profit",
] %}
with

    rates as ({{ payback.acceptance_rates() }}),

    -- Replicate 0 is the whole holdout. Each other one leaves out a twentieth, for the jackknife.
    numbers as ({{ payback.whole_numbers("replicate", 0, 20) }}),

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
            numbers.replicate,
            {%- for total in totals %}
                cast(sum(steps.{{ total }}) as double) as {{ total }}{{ "," if not loop.last }}
            {%- endfor %}
        from steps
        inner join rates on steps.accepted_from <= rates.acceptance_rate
        inner join numbers on steps.twentieth != numbers.replicate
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
    ),

    -- A ratio to a loss would read the wrong way round, so it is null.
    replicates as (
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
                    when everyone.{{ measure }} > 0
                    then measured.{{ measure }} / everyone.{{ measure }}
                end as {{ relative }}{{ "," if not loop.last }}
            {%- endfor %}
        from measured
        inner join
            measured as everyone
            on measured.scorecard = everyone.scorecard
            and measured.control_month = everyone.control_month
            and measured.replicate = everyone.replicate
            and everyone.acceptance_rate = 1
    ),

    -- The jackknife's standard error over 20 groups, times Student's t with 19 degrees of freedom.
    margins as (
        select
            scorecard,
            control_month,
            acceptance_rate,
            {%- for measure in with_intervals %}
                {#- A total, unlike a ratio, shrinks by the twentieth that is left out. #}
                case
                    when count({{ measure }}) = 20
                    then
                        2.093 * sqrt(
                            19 * var_pop({{ measure }})
                        ) {{ "* 20 / 19" if measure in ["profit", "funded_profit"] }}
                end as {{ measure }}{{ "," if not loop.last }}
            {%- endfor %}
        from replicates
        where replicate > 0
        group by 1, 2, 3
    ),

    cutoffs as (
        select
            customers.scorecard,
            customers.control_month,
            rates.acceptance_rate,
            max_by(customers.score, customers.position) as cutoff_score,
            min(customers.probability) as cutoff_probability
        from {{ ref("int_payback__acceptance") }} as customers
        inner join rates on customers.accepted_from <= rates.acceptance_rate
        group by 1, 2, 3
    )

select
    scorecard,
    control_month,
    acceptance_rate,
    cast(holdout.customers as bigint) as customers,
    cutoffs.cutoff_score,
    cutoffs.cutoff_probability,
    holdout.balance,
    holdout.relative_balance,
    {%- for measure in with_intervals %}
        holdout.{{ measure }},
        round(holdout.{{ measure }} - margins.{{ measure }}, 6) as {{ measure }}_lower,
        round(holdout.{{ measure }} + margins.{{ measure }}, 6) as {{ measure }}_upper,
    {%- endfor %}
    holdout.default_rate,
    {{ payback.share_bound("holdout.defaulters", "holdout.labelled", -1) }} as default_rate_lower,
    {{ payback.share_bound("holdout.defaulters", "holdout.labelled", 1) }} as default_rate_upper,
    holdout.relative_default_rate
from replicates as holdout
inner join cutoffs using (scorecard, control_month, acceptance_rate)
left join margins using (scorecard, control_month, acceptance_rate)
where holdout.replicate = 0
