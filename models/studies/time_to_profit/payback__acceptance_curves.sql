-- One row per profit scorecard, control month and acceptance rate, on the holdout (paper 1, 4.1.4).
{{ payback.mart() }}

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

    replicates as (select * from {{ ref("int_payback__acceptance_replicates") }}),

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
        group by scorecard, control_month, acceptance_rate
    ),

    cutoffs as (
        select
            customers.scorecard,
            customers.control_month,
            rates.acceptance_rate,
            max_by(customers.score, customers.position) as cutoff_score,
            min(customers.probability) as cutoff_probability
        from {{ ref("int_payback__acceptance") }} as customers
        inner join
            ({{ payback.acceptance_rates() }}) as rates
            on customers.accepted_from <= rates.acceptance_rate
        group by customers.scorecard, customers.control_month, rates.acceptance_rate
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
