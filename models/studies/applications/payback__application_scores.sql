-- One row per application and scorecard in use, with the reasons for its score.
{{ payback.mart() }}

with

    applications as (select * from {{ ref("stg_payback__applications") }}),

    scores as (
        select * from {{ ref("int_payback__scores") }} where is_in_use and kind = 'scorecard'
    ),

    decisions as (select * from {{ ref("payback__application_decisions") }}),

    notes as (select * from {{ ref("int_payback__application_notes") }}),

    -- `card_combined` has no points: its attributes cost what they do in its two parts together.
    combined_notes as (
        select
            'card_combined' as scorecard,
            application_id,
            cell_id,
            max(role) as role,
            max(finding) as finding,
            sum(cost) as cost,
            max(warning) as warning
        from notes
        where scorecard in ('transactor', 'revolver_good')
        group by application_id, cell_id
    ),

    explanations as (
        select
            scorecard,
            application_id,
            {{ payback.first_texts("concat(finding, ' (', cost, ' points lost)')", "case when cost > 0 and role = 'own' then cell_id - cost * 1e7 end", 4) }}
            as reasons,
            - sum(case when role = 'lender_term' then cost else 0 end) as lender_terms_points,
            {{ payback.first_texts("warning", "case when warning is not null then cell_id end", 100) }}
            as warnings
        from
            (
                select scorecard, application_id, cell_id, role, finding, cost, warning
                from notes
                union all
                select *
                from combined_notes
            ) as every_note
        group by scorecard, application_id
    ),

    scored as (
        select
            applications.product,
            scores.*,
            case
                when scores.population = 'cards'
                then 'revolving'
                else '{{ payback.setting("product") }}'
            end as own_product
        from applications
        inner join scores on applications.application_id = scores.application_id
    )

select
    scored.application_id,
    scored.scorecard,
    scored.scorecard_segment as segment,
    scored.score,
    scored.probability,
    scored.predicted_value,
    scored.predicted_month,
    decisions.default_group,
    decisions.card_decision,
    nullif(explanations.reasons, '') as reasons,
    cast(coalesce(explanations.lender_terms_points, 0) as integer) as lender_terms_points,
    nullif(
        concat_ws(
            '; ',
            case
                when scored.own_product not in ('all', scored.product)
                then concat('this scorecard is for ', scored.own_product, ' accounts')
            end,
            nullif(explanations.warnings, '')
        ),
        ''
    ) as warnings
from scored
left join
    explanations
    on scored.scorecard = explanations.scorecard
    and scored.application_id = explanations.application_id
left join decisions on scored.application_id = decisions.application_id
