-- One row per purpose and run of an account from its first month. The runs of one account differ
-- only in the curve, the two hazards' multiples, the rate, and the `variation` that they name.
{{ config(materialized="view") }}

with

    terms as (
        select *
        from {{ ref("int_payback__value_terms") }}
        where
            is_current
            and unfit_columns is null
            and (
                known_at = 'now'
                or {{ payback.is_wanted_by(["int_payback__backtest_accounts", "int_payback__candidates"]) }}
            )
    ),

    -- An application is projected again with each rate of the model a tenth higher, for its
    -- reasons; at a low and a high level of defaults, for its interval; and at five prices.
    what_ifs as (
        select listed.*
        from
            (
                values
                    (1, 'default', null),
                    (2, 'closing', null),
                    (3, 'revolving', null),
                    (4, 'transacting', null),
                    (5, 'purchases', null),
                    (6, 'few_defaults', null),
                    (7, 'many_defaults', null),
                    (8, 'price_1', 0e0),
                    (9, 'price_2', 5e-1),
                    (10, 'price_3', 1e0),
                    (11, 'price_4', 2e0),
                    (12, 'price_5', 4e0),
                    (13, 'loss', null),
                    (14, 'costs', null)
            ) as listed(run_number, variation, price_factor)
    ),

    -- Paper 4's hazard ratios, under the model with card behaviour where that scores the loan.
    cox_ratios as (
        select
            account_id,
            model,
            max(case when risk = 'default' then linear_predictor end) as default_effect,
            max(case when risk = 'prepayment' then linear_predictor end) as closing_effect,
            row_number() over (partition by account_id order by model desc) as preference
        from {{ ref("int_payback__scores") }}
        where
            risk is not null
            and model in ('application', 'card_behaviour')
            and account_id is not null
        group by account_id, model
        having count(case when risk = 'default' then 1 end) > 0
    )

select
    case
        when application_id is not null
        then 'application'
        when offer_kind is not null
        then 'offer'
        when is_applicant
        then 'backtest'
        else 'account'
    end as purpose,
    member_id,
    0 as run_number,
    'none' as variation,
    population as curve,
    default_multiple,
    closing_multiple,
    annual_rate
from terms
union all
select
    'what_if' as purpose,
    member_id,
    run_number,
    variation,
    population as curve,
    default_multiple,
    closing_multiple,
    coalesce(price_factor * greatest(annual_rate, 1e-1), annual_rate) as annual_rate
from terms
cross join what_ifs
where
    (application_id is not null or (offer_kind = 'sampled' and price_factor is not null))
    and (product = 'revolving' or run_number not between 3 and 5)
    and (variation != 'loss' or loss_multiple != 1)
    and (variation != 'costs' or costs_multiple != 1)
union all
select
    'growth' as purpose,
    member_id,
    scenarios.scenario_number as run_number,
    scenarios.scenario as variation,
    terms.population as curve,
    default_multiple,
    closing_multiple,
    terms.annual_rate
from terms
inner join {{ ref("int_payback__outlook_accounts") }} using (account_id)
inner join
    {{ ref("int_payback__scenarios") }} as scenarios on terms.population = scenarios.population
where known_at = 'now' and is_like_new_lending
union all
select
    'cox' as purpose,
    member_id,
    0 as run_number,
    model as variation,
    model as curve,
    exp(least(default_effect, 15)) as default_multiple,
    -- With too few prepayments for a model, every loan has the book's own prepayment hazard.
    exp(least(coalesce(closing_effect, 0), 15)) as closing_multiple,
    annual_rate
from terms
inner join cox_ratios using (account_id)
where known_at = 'now' and preference = 1 and {{ payback.is_wanted_by(["payback__loan_values"]) }}
