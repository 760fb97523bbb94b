-- One row per control month, measure and acceptance rate: what accepting holdout customers by the
-- default scorecard alone forgoes and lets in (paper 2, eq. 35).
{{ payback.mart() }}

{%- set parts = {
    "rejected_defaulters_profit": "not is_accepted and is_defaulter",
    "rejected_good_payers_profit": "not is_accepted and not is_defaulter",
    "accepted_good_payers_loss": "is_accepted and not is_defaulter and direction < 0",
    "accepted_defaulters_profit": "is_accepted and is_defaulter",
    "rejected_profitable_defaulters_profit": "not is_accepted and is_defaulter and direction > 0",
    "profit_forgone": "not is_accepted",
    "total": "true",
} %}
with

    decisions as (
        select control_month, customer_id, accepted_from
        from {{ ref("int_payback__acceptance") }}
        where scorecard = 'default'
    ),

    bands as (
        select
            control_month,
            measure,
            is_return,
            accepted_from,
            is_defaulter,
            sign(round(measures.amount, 6)) as direction,
            count(*) as customers,
            {{ payback.exact_sum("amount") }} as amount,
            {{ payback.exact_sum("real_balance") }} as balance
        from {{ ref("int_payback__measures") }} as measures
        inner join decisions using (control_month, customer_id)
        group by
            control_month,
            measure,
            is_return,
            accepted_from,
            is_defaulter,
            sign(round(measures.amount, 6))
    ),

    decided as (
        select bands.*, acceptance_rate, accepted_from <= acceptance_rate as is_accepted
        from bands
        cross join ({{ payback.acceptance_rates() }}) as rates
    ),

    sums as (
        select
            control_month,
            measure,
            acceptance_rate,
            {%- for name, condition in {
                "customers": "true",
                "unlabelled_customers": "is_defaulter is null",
                "rejected_defaulters": parts.rejected_defaulters_profit,
                "rejected_profitable_defaulters": parts.rejected_profitable_defaulters_profit,
                "rejected_good_payers": parts.rejected_good_payers_profit,
                "accepted_loss_making_good_payers": parts.accepted_good_payers_loss,
                "accepted_defaulters": parts.accepted_defaulters_profit,
            }.items() %}
                cast(
                    sum(case when {{ condition }} then customers else 0 end) as bigint
                ) as {{ name }},
            {%- endfor %}
            -- A return is split into shares of the whole holdout's, so that the parts add up.
            {%- for name, condition in parts.items() %}
                {{ payback.exact_sum("case when " ~ condition ~ " then " ~ ("-" if name.endswith("loss")) ~ "amount else 0 end") }}
                / case
                    when not is_return
                    then 1
                    when {{ payback.exact_sum("balance") }} > 0
                    then {{ payback.exact_sum("balance") }}
                end as {{ name }}{{ "," if not loop.last }}
            {%- endfor %}
        from decided
        group by control_month, measure, is_return, acceptance_rate
    )

select
    *,
    (rejected_defaulters_profit + rejected_good_payers_profit)
    / nullif(accepted_good_payers_loss + accepted_defaulters_profit, 0) as opportunity_cost,
    case
        when total is null
        then 'these customers owe nothing, so they have no return'
        when accepted_good_payers_loss + accepted_defaulters_profit = 0
        then 'accepted defaulters and loss-making good payers add up to zero, so there is no ratio'
    end as reason,
    {{ payback.divide("customers - unlabelled_customers - rejected_good_payers - accepted_defaulters", "customers - unlabelled_customers") }}
    as predictive_accuracy
from sums
