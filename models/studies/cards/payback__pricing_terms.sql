-- One row per pricing scenario, model and monthly rate: all that the pricing macros read beside an
-- applicant's probabilities.
{{ payback.mart() }}

{%- set assumptions = [
    "commission_rate", "funding_rate", "loss_given_default", "book_rate", "offered_rate",
    "purchases", "repayments", "balance", "months_to_repay", "transactor_purchases",
    "revolver_purchases", "revolver_repayments", "revolver_balance", "revolver_months_to_repay",
    "take_intercept", "take_rate_slope", "take_good_slope", "bad_weight", "outcome_months",
] %}
with

    given as ({{ payback.given_pricing_rows() }}),

    models as (select * from {{ ref("int_payback__pricing_models") }} where reason_skipped is null),

    scenarios as (
        select
            scenario,
            {%- for name in assumptions %}
                max(
                    case when assumption = '{{ name }}' then value end
                ) as {{ name }}{{ "," if not loop.last }}
            {%- endfor %}
        from {{ ref("payback__pricing_assumptions") }}
        group by scenario
    ),

    given_rates as (select scenario, value from given where assumption = 'monthly_rates'),

    candidate_rates as (
        select scenario, coalesce(offered_rate, book_rate) as value, true as is_offered
        from scenarios
        union all
        select scenario, value, false as is_offered
        from given_rates
        union all
        select scenarios.scenario, steps.step * 0.0025 as value, false as is_offered
        from scenarios
        cross join ({{ payback.whole_numbers("step", 1, 32) }}) as steps
        where
            case
                when scenarios.scenario = 'published_example'
                then steps.step * 0.0025 in (0.02, 0.03, 0.04)
                else scenarios.scenario not in (select given_rates.scenario from given_rates)
            end
    ),

    rates as (
        select
            scenario,
            cast(value as decimal(7, 6)) as monthly_rate,
            bool_or(is_offered) as is_offered_rate
        from candidate_rates
        group by scenario, cast(value as decimal(7, 6))
    )

select
    models.scenario,
    models.model,
    rates.monthly_rate,
    rates.is_offered_rate,
    case
        when models.model = 'with_transactor_score'
        then
            coalesce(
                revolver_months_to_repay,
                {{ payback.months_to_repay("revolver_balance", "revolver_repayments", "book_rate") }}
            )
        else
            coalesce(
                months_to_repay, {{ payback.months_to_repay("balance", "repayments", "book_rate") }}
            )
    end as months_to_repay,
    case
        when models.model = 'with_transactor_score' then revolver_purchases else purchases
    end as purchases,
    case
        when models.model = 'with_transactor_score' then transactor_purchases else 0
    end as transactor_purchases,
    commission_rate,
    funding_rate,
    loss_given_default,
    take_intercept,
    take_rate_slope,
    take_good_slope,
    coalesce(bad_weight, 1) as bad_weight,
    cast(outcome_months as integer) as outcome_months
from models
inner join scenarios on models.scenario = scenarios.scenario
inner join rates on models.scenario = rates.scenario
