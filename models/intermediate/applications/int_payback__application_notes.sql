-- One row per scorecard, application and attribute that it reads: the points that the attribute
-- cost against its best bin, in words, and a warning if its value was scored by a rule.
with

    applications as (select * from {{ ref("int_payback__applications") }}),

    cards as (select * from {{ ref("int_payback__cards") }} where is_in_use),

    cells as (
        select distinct attribute, cell_id, rule, number_value, lowest_seen, highest_seen, segment
        from {{ ref("int_payback__cells") }}
    ),

    bin_costs as (
        select
            cell_points.*,
            max(
                case
                    when cells.rule in ('range', 'value') and not cell_points.is_unseen
                    then cell_points.points
                end
            ) over (partition by cell_points.card_id, cell_points.attribute)
            - cell_points.points as cost
        from {{ ref("int_payback__cell_points") }} as cell_points
        inner join cells on cell_points.cell_id = cells.cell_id
    ),

    -- A segment costs what its customers' mean score falls short of the best segment's.
    segment_scores as (
        select
            cards.scorecard,
            cards.segment,
            max(cards.constant)
            + coalesce(sum(bins.points * bins.accounts), 0) / max(cards.accounts) as mean_score
        from {{ ref("int_payback__cards") }} as cards
        left join {{ ref("int_payback__bins") }} as bins on cards.card_id = bins.card_id
        where cards.model = 'segmented'
        group by cards.scorecard, cards.segment
    ),

    segment_costs as (
        select
            cards.card_id,
            cells.cell_id,
            cast(round(best.mean_score - own.mean_score) as integer) as cost
        from cards
        inner join
            (
                select scorecard, max(mean_score) as mean_score
                from segment_scores
                group by scorecard
            ) as best
            on cards.scorecard = best.scorecard
        left join
            segment_scores as own on cards.scorecard = own.scorecard and cards.segment = own.segment
        inner join cells on cells.segment is not null
    ),

    costs as (
        select card_id, cell_id, bool_or(is_unseen) as is_unseen, sum(cost) as cost
        from
            (
                select card_id, cell_id, is_unseen, cost
                from bin_costs
                union all
                select card_id, cell_id, false as is_unseen, cost
                from segment_costs
            ) as parts
        group by card_id, cell_id
    ),

    own_values as (
        select
            applications.account_id,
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
            {{ ref("int_payback__account_cells") }} as account_cells
            on applications.account_id = account_cells.account_id
        inner join cells on account_cells.cell_id = cells.cell_id
        inner join
            {{ ref("int_payback__attributes") }} as attributes
            on applications.account_id = attributes.account_id
            and cells.attribute = attributes.attribute
    )

select
    scores.scorecard,
    scores.account_id,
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
    on own_values.account_id = scores.account_id
    and scores.is_in_use
inner join costs on scores.card_id = costs.card_id and own_values.cell_id = costs.cell_id
