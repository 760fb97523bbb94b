-- One row per loan analysis, with the reason if it was skipped, for `analyses`.
{{ config(materialized="view") }}

with

    book as (
        select
            case
                when count(*) = 0
                then 'the book has no instalment loans'
                when count(left_out_for) = count(*)
                then 'no instalment loan has both an opening date and statements from then on'
            end as reason_skipped
        from {{ ref("int_payback__loans") }}
    ),

    fits as (
        {{ payback.read_artifact(payback.fitted("loan"), "analyses", {"analysis": "text", "reason_skipped": "text"}) }}
    ),

    statuses as (
        select 'loan_incidence' as analysis, reason_skipped
        from book
        union all
        select analysis, reason_skipped
        from fits
        union all
        select
            'loan_later_test' as analysis,
            case
                when count(*) = 0
                then 'no loan model has later loans with the event to be tested on'
            end as reason_skipped
        from {{ ref("payback__loan_performance") }}
        where sample = 'holdout'
        union all
        select
            'loan_errors' as analysis,
            case
                when count(*) = 0
                then
                    'no scored loan was seen from month 1 to month {{ payback.setting("outcome_months") }}'
            end as reason_skipped
        from {{ ref("payback__loan_errors") }}
        union all
        select
            'loan_values' as analysis,
            case
                when count(*) = 0 then 'no loan has a default model, an amount, a term and a rate'
            end as reason_skipped
        from {{ ref("int_payback__loan_terms") }}
    )

select statuses.analysis, coalesce(book.reason_skipped, statuses.reason_skipped) as reason_skipped
from statuses
cross join book
