-- One row per card analysis other than the scorecards, with the reason if it was skipped.
{{ config(materialized="view") }}

with

    book as (
        select
            case
                when count(*) = 0
                then 'the book has no revolving account'
                when
                    count(case when windows.status not in ('never_used', 'too_young') then 1 end)
                    = 0
                then
                    'no card was first used {{ payback.setting("outcome_months") }} months or more before the book ends; see payback_outcome_months'
                when count(labels.account_id) = 0
                then 'every card was left out; card_label_counts says why'
            end as reason_skipped,
            count(labels.is_transactor) > 0 as has_payments
        from {{ ref("int_payback__card_windows") }} as windows
        left join
            {{ ref("payback__card_labels") }} as labels on windows.account_id = labels.account_id
    )

select 'card_labels' as analysis, reason_skipped
from book
union all
select
    'transactor_labels' as analysis,
    coalesce(
        reason_skipped, case when not has_payments then 'the statements have no payments column' end
    ) as reason_skipped
from book
union all
select
    concat(
        'pricing_',
        models.model,
        case when models.scenario = 'book' then '' else concat(': ', models.scenario) end
    ) as analysis,
    case
        when models.reason_skipped is not null
        then coalesce(book.reason_skipped, models.reason_skipped)
    end as reason_skipped
from {{ ref("int_payback__pricing_models") }} as models
cross join book
where models.scenario != 'published_example'
