-- One row per risk, model and loan that was at risk: its scores beside what became of it.
{{ config(materialized="view") }}

with

    scores as (select * from {{ ref("int_payback__loan_scores") }}),

    risks as ({{ payback.loan_risks() }}),

    loans as (
        select
            *,
            dense_rank() over (
                partition by sample order by fit_order, customer_id
            ) as customer_number
        from {{ ref("int_payback__loan_samples") }}
        where exit_month > entry_month
    )

select
    scores.account_id,
    scores.risk,
    scores.model,
    scores.score_group,
    scores.linear_predictor,
    scores.log_odds,
    loans.sample,
    loans.entry_month,
    loans.exit_month,
    loans.outcome,
    case
        when loans.has_whole_window
        then
            loans.outcome = risks.event
            and loans.exit_month <= {{ payback.setting("outcome_months") }}
    end as is_event_in_window
from scores
inner join loans on scores.account_id = loans.account_id
inner join risks on scores.risk = risks.risk
where loans.customer_number <= {{ payback.setting("fit_sample") }}
