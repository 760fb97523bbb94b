-- One row per scorecard in use, segment, attribute and rule: the printed bins, for a machine to
-- read.
with

    cards as (select * from {{ ref("int_payback__cards") }} where is_in_use),

    cell_points as (select * from {{ ref("int_payback__cell_points") }}),

    cells as (
        select
            cards.scorecard,
            cards.segment,
            cell_points.attribute,
            cell_points.bin,
            cell_points.points,
            cells.cell_id,
            cells.rule,
            cells.lower_bound,
            cells.upper_bound,
            cells.number_value,
            cells.text_value,
            -- Neighbouring cells of one bin share this number, and make one rule.
            cells.cell_id - dense_rank() over (
                partition by cards.card_id, cell_points.attribute, cell_points.bin
                order by cells.cell_id
            ) as run
        from cards
        inner join cell_points on cards.card_id = cell_points.card_id
        inner join {{ ref("int_payback__cells") }} as cells on cell_points.cell_id = cells.cell_id
    )

select
    scorecard,
    segment,
    attribute,
    cast(
        row_number() over (
            partition by scorecard, segment, attribute order by min(cell_id), text_value nulls last
        ) as integer
    ) as rule_number,
    rule,
    case when count(lower_bound) = count(*) then min(lower_bound) end as lower_bound,
    case when count(upper_bound) = count(*) then max(upper_bound) end as upper_bound,
    number_value,
    text_value,
    bin,
    points
from cells
group by scorecard, segment, attribute, bin, points, rule, run, number_value, text_value
