-- One row per recent offer: whether it was taken, its own attributes, and its cells in the value
-- model. Frozen models learn from none.
with

    members as (
        select member_id, subject_id, population, input_id as offer_id
        from {{ ref("int_payback__populations") }}
        where offer_kind in ('past', 'sampled') and {{ not payback.setting("frozen") }}
    ),

    gathered as (
        select member_id, array_agg(cell_id) as cell_ids
        from {{ ref("int_payback__member_cells") }}
        inner join members using (member_id)
        group by member_id
    )

select
    population,
    offer_id,
    offered_on,
    offered_month,
    was_taken,
    annual_rate,
    term_months,
    attributes,
    cell_ids
from members
inner join {{ ref("stg_payback__offers") }} using (offer_id)
left join gathered using (member_id)
