-- One row per scorecard in use and cell that it reads: the band that the cell is monitored in.
-- A band is a bin; where segments bin an attribute differently, it is the cells that none parts.
{{ config(materialized="view") }}

with

    scorecards as (select * from {{ ref("int_payback__scorecards") }} where is_in_use),

    cells as (
        select distinct attribute, cell_id, rule, segment
        from {{ ref("int_payback__cells") }}
        where known_at = 'now'
    ),

    placings as (
        select scorecards.scorecard, cell_points.cell_id, scorecards.scorecard_id, cell_points.bin
        from scorecards
        inner join
            {{ ref("int_payback__cell_points") }} as cell_points
            on scorecards.scorecard_id = cell_points.scorecard_id
        union all
        select distinct
            scorecards.scorecard, cells.cell_id, '' as scorecard_id, cells.segment as bin
        from scorecards
        inner join cells on scorecards.segment != 'all' and cells.segment is not null
    ),

    signatures as (
        select
            scorecard,
            cell_id,
            sum({{ payback.hash_number("band", "concat(scorecard_id, '/', bin)") }}) as signature,
            min_by(bin, scorecard_id) as bin
        from placings
        group by scorecard, cell_id
    )

select
    signatures.scorecard,
    cells.attribute,
    cells.cell_id,
    case when cells.rule in ('missing', 'unseen') then cells.rule else 'values' end as kind,
    signatures.bin,
    min(cells.cell_id) over (
        partition by
            signatures.scorecard,
            cells.attribute,
            signatures.signature,
            case when cells.rule in ('missing', 'unseen') then cells.rule end
    ) as band
from signatures
inner join cells on signatures.cell_id = cells.cell_id
