-- One row per pricing scenario and model: the scale of its score, or why it cannot be priced.
with

    assumptions as (select * from {{ ref("payback__pricing_assumptions") }}),

    scorecards as (select * from {{ ref("int_payback__scorecards") }} where is_in_use),

    models as (
        select 'without_transactor_score' as model, 'card_good' as scorecard, 'card_good' as partner
        union all
        select
            'with_transactor_score' as model, 'revolver_good' as scorecard, 'transactor' as partner
    ),

    gaps as (
        select
            assumptions.scenario,
            models.*,
            {{ payback.first_texts("assumptions.assumption", "case when assumptions.value is null then assumptions.assumption end", 100, ", ") }}
            as missing
        from assumptions
        inner join models on assumptions.needed_by in ('all', models.model)
        group by assumptions.scenario, models.model, models.scorecard, models.partner
    )

select
    gaps.scenario,
    gaps.model,
    case
        when gaps.scenario = 'book'
        then concat('pricing_', gaps.model)
        when gaps.scenario != 'published_example'
        then concat('pricing_', gaps.model, ': ', gaps.scenario)
    end as analysis,
    scorecards.scorecard,
    scorecards.zero_score,
    scorecards.points_per_unit,
    case
        when gaps.scenario = 'published_example'
        then null
        when scorecards.scorecard_id is null
        then concat('there is no ', gaps.scorecard, ' scorecard')
        when partners.scorecard_id is null
        then concat('there is no ', gaps.partner, ' scorecard')
        when gaps.missing != ''
        then
            concat(
                'the book does not show ',
                gaps.missing,
                '; supply what is missing in payback_pricing',
                case
                    when gaps.missing like '%book_rate%purchases%'
                    then ' (given book_rate, purchases are derived from the balances)'
                    else ''
                end,
                case
                    when gaps.missing like '%funding_rate%'
                    then ', or for funding_rate set payback_hurdle_rate'
                    else ''
                end
            )
    end as reason_skipped
from gaps
left join
    scorecards on gaps.scorecard = scorecards.scorecard and gaps.scenario != 'published_example'
left join scorecards as partners on gaps.partner = partners.scorecard
