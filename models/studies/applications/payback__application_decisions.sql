-- One row per application: its rows in the survival tables, the card decision, and paper 3's
-- verdict.
{{ payback.mart() }}

{{ payback.stop_on_input_errors(ref("int_payback__scoring_problems")) }}

with

    applications as (select * from {{ ref("stg_payback__applications") }}),

    loan_scores as (
        select
            *,
            rank() over (
                partition by application_id
                order by case when model = 'card_behaviour' then 1 else 2 end
            ) as preference
        from {{ ref("int_payback__scores") }}
        where model in ('application', 'card_behaviour') and application_id is not null
    ),

    loans as (
        select
            application_id,
            max(model) as survival_model,
            max(case when risk = 'default' then score_group end) as default_group,
            max(case when risk = 'prepayment' then score_group end) as prepayment_group,
            bool_or(unseen_values > 0) as has_neutral_bin
        from loan_scores
        where preference = 1
        group by application_id
    ),

    cards as (
        select
            *,
            row_number() over (
                partition by application_id
                order by case when model = 'with_transactor_score' then 1 else 2 end
            ) as preference
        from {{ ref("int_payback__card_decisions") }}
        where scenario = 'book' and application_id is not null
    )

select
    applications.application_id,
    applications.customer_id,
    loans.survival_model,
    loans.default_group,
    loans.prepayment_group,
    loans.has_neutral_bin,
    cards.model as pricing_model,
    cards.monthly_rate,
    cards.expected_profit,
    case when valued.product = 'revolving' then valued.decision end as card_decision,
    cards.pricing_decision
from applications
left join
    {{ ref("payback__application_values") }} as valued
    on applications.application_id = valued.application_id
left join loans on applications.application_id = loans.application_id
left join
    cards
    on applications.application_id = cards.application_id
    and cards.preference = 1
    and coalesce(applications.product = 'revolving', true)
