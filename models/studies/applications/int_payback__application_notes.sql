-- One row per scorecard, application and attribute that it reads: the points that the attribute
-- cost against the typical applicant's, in words, and a warning if its value was scored by a rule.
with

    applications as (
        select * from {{ ref("int_payback__populations") }} where application_id is not null
    ),

    scorecards as (
        select *
        from {{ ref("int_payback__scorecards") }}
        where kind = 'scorecard' and known_at = 'now'
    ),

    cells as (
        select distinct attribute, cell_id, rule, number_value, lowest_seen, highest_seen, segment
        from {{ ref("int_payback__cells") }}
        where known_at = 'now'
    ),

    -- A segment is worth its customers' mean score.
    segment_scores as (
        select
            scorecards.scorecard,
            scorecards.segment,
            max(scorecards.constant)
            + coalesce(sum(bins.points * bins.accounts), 0) / max(scorecards.accounts) as mean_score
        from scorecards
        left join
            {{ payback.fitted("profit", "bins") }} as bins
            on scorecards.scorecard_id = bins.scorecard_id
        where scorecards.model = 'segmented'
        group by scorecards.scorecard, scorecards.segment
    ),

    parts as (
        select scorecard_id, cell_id, is_neutral, points, false as is_segment
        from {{ ref("int_payback__cell_points") }}
        union all
        select
            scorecards.scorecard_id,
            cells.cell_id,
            false as is_neutral,
            cast(round(segment_scores.mean_score) as integer) as points,
            true as is_segment
        from scorecards
        inner join cells on cells.segment is not null
        left join
            segment_scores
            on scorecards.scorecard = segment_scores.scorecard
            and cells.segment = segment_scores.segment
        where scorecards.scorecard in (select segmented.scorecard from segment_scores as segmented)
    ),

    costs as (
        select
            own.scorecard_id,
            own.cell_id,
            findings.role,
            findings.finding,
            bool_or(own.is_neutral) as is_unseen,
            sum(typical.points - own.points) as cost
        from parts as own
        left join {{ ref("int_payback__findings") }} as findings on own.cell_id = findings.cell_id
        left join
            parts as typical
            on own.scorecard_id = typical.scorecard_id
            and own.is_segment = typical.is_segment
            and findings.typical_cell_id = typical.cell_id
        group by own.scorecard_id, own.cell_id, findings.role, findings.finding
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
    costs.role,
    costs.finding,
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
