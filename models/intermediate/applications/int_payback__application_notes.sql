-- One row per scorecard, application and attribute that it reads: the points that the attribute
-- cost against its best bin, in words, and a warning if its value was scored by a rule.
with

    applications as (
        select * from {{ ref("int_payback__populations") }} where application_id is not null
    ),

    scorecards as (
        select * from {{ ref("int_payback__scorecards") }} where is_in_use and kind = 'scorecard'
    ),

    cells as (
        select distinct attribute, cell_id, rule, number_value, lowest_seen, highest_seen, segment
        from {{ ref("int_payback__cells") }}
        where known_at = 'now'
    ),

    bin_costs as (
        select
            cell_points.*,
            max(
                case
                    when cells.rule in ('range', 'value') and not cell_points.is_neutral
                    then cell_points.points
                end
            ) over (partition by cell_points.scorecard_id, cell_points.attribute)
            - cell_points.points as cost
        from {{ ref("int_payback__cell_points") }} as cell_points
        inner join cells on cell_points.cell_id = cells.cell_id
    ),

    -- A segment costs what its customers' mean score falls short of the best segment's.
    segment_scores as (
        select
            scorecards.scorecard,
            scorecards.segment,
            max(scorecards.constant)
            + coalesce(sum(bins.points * bins.accounts), 0) / max(scorecards.accounts) as mean_score
        from {{ ref("int_payback__scorecards") }} as scorecards
        left join
            {{ ref("int_payback__bins") }} as bins on scorecards.scorecard_id = bins.scorecard_id
        where scorecards.model = 'segmented' and scorecards.known_at = 'now'
        group by scorecards.scorecard, scorecards.segment
    ),

    segment_costs as (
        select
            scorecards.scorecard_id,
            cells.cell_id,
            cast(round(best.mean_score - own.mean_score) as integer) as cost
        from scorecards
        inner join
            (
                select scorecard, max(mean_score) as mean_score
                from segment_scores
                group by scorecard
            ) as best
            on scorecards.scorecard = best.scorecard
        left join
            segment_scores as own
            on scorecards.scorecard = own.scorecard
            and scorecards.segment = own.segment
        inner join cells on cells.segment is not null
    ),

    costs as (
        select scorecard_id, cell_id, bool_or(is_unseen) as is_unseen, sum(cost) as cost
        from
            (
                select scorecard_id, cell_id, is_neutral as is_unseen, cost
                from bin_costs
                union all
                select scorecard_id, cell_id, false as is_unseen, cost
                from segment_costs
            ) as parts
        group by scorecard_id, cell_id
    ),

    own_values as (
        select
            applications.member_id,
            cells.*,
            attributes.number_value not between cells.lowest_seen
            and cells.highest_seen as is_outside,
            coalesce(
                attributes.text_value,
                {{ payback.number_text("attributes.number_value") }},
                'missing'
            ) as value
        from applications
        inner join
            {{ ref("int_payback__member_cells") }} as member_cells
            on applications.member_id = member_cells.member_id
        inner join cells on member_cells.cell_id = cells.cell_id
        inner join
            {{ ref("int_payback__attributes") }} as attributes
            on applications.subject_id = attributes.subject_id
            and cells.attribute = attributes.attribute
    )

select
    scores.scorecard,
    scores.application_id,
    own_values.cell_id,
    costs.cost,
    concat(replace(own_values.attribute, '_', ' '), ' is ', own_values.value) as finding,
    case
        when own_values.rule = 'missing' and costs.is_unseen
        then
            concat(own_values.attribute, ' is missing, as it never was in training: neutral points')
        when own_values.rule = 'missing'
        then concat(own_values.attribute, ' is missing')
        when own_values.rule = 'unseen' or costs.is_unseen
        then
            concat(
                own_values.attribute,
                ' is ',
                own_values.value,
                ', unseen in training: neutral points'
            )
        when own_values.number_value is not null
        then concat(own_values.attribute, ' is ', own_values.value, ', a special value')
        when own_values.is_outside
        then
            concat(
                own_values.attribute,
                ' is ',
                own_values.value,
                ', outside the training range: the end bin'
            )
    end as warning
from own_values
inner join
    {{ ref("int_payback__scores") }} as scores
    on own_values.member_id = scores.member_id
    and scores.is_in_use
    and scores.kind = 'scorecard'
inner join costs on scores.scorecard_id = costs.scorecard_id and own_values.cell_id = costs.cell_id
