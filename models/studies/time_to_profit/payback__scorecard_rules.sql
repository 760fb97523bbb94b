-- One row per scorecard in use, segment, attribute and rule: the printed bins, for a machine.
{{ payback.mart() }}

with
    cells as (
        select
            scorecards.scorecard_id,
            scorecards.scorecard,
            scorecards.segment,
            cell_points.bin,
            cell_points.points,
            cells.attribute,
            cells.cell_id,
            cells.rule,
            cells.lower_bound,
            cells.upper_bound,
            cells.number_value,
            cells.text_value,
            -- Neighbouring cells of one bin share this number, and make one rule.
            cells.cell_id - dense_rank() over (
                partition by scorecards.scorecard_id, cell_points.attribute, cell_points.bin
                order by cells.cell_id
            ) as run
        from {{ ref("int_payback__scorecards") }} as scorecards
        inner join
            {{ ref("int_payback__cell_points") }} as cell_points
            on scorecards.scorecard_id = cell_points.scorecard_id
        inner join {{ ref("int_payback__cells") }} as cells on cell_points.cell_id = cells.cell_id
        where scorecards.is_in_use and scorecards.kind = 'scorecard'
    )

select
    scorecard,
    segment,
    attribute,
    cast(
        row_number() over (
            partition by scorecard_id, attribute order by min(cell_id), text_value nulls last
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
group by
    scorecard_id, scorecard, segment, attribute, bin, points, rule, run, number_value, text_value
