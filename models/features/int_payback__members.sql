-- One row per member, with its segment and, if fits read it, its cells as one array.
with

    populations as (select * from {{ ref("int_payback__populations") }}),

    segments as (
        select distinct cell_id, segment
        from {{ ref("int_payback__cells") }}
        where segment is not null
    ),

    segmented as (
        select member_id, segment
        from {{ ref("int_payback__member_cells") }}
        inner join segments using (cell_id)
    ),

    -- Arrays cannot spill to disk, so only the rows that fits read get one.
    gathered as (
        select member_id, array_agg(cell_id) as cell_ids
        from {{ ref("int_payback__member_cells") }}
        inner join populations using (member_id)
        where populations.is_training
        group by member_id
    )

select populations.*, coalesce(segmented.segment, 'all') as segment, gathered.cell_ids
from populations
left join segmented on populations.member_id = segmented.member_id
left join gathered on populations.member_id = gathered.member_id
