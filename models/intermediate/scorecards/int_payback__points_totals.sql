-- One row per scorecard, model and account: its score, the sum of its printed points.
with

    members as (select * from {{ ref("int_payback__members") }}),

    account_cells as (select * from {{ ref("int_payback__account_cells") }}),

    cell_points as (select * from {{ ref("int_payback__cell_points") }}),

    routes as (
        select
            routes.*,
            cards.scorecard,
            cards.population,
            cards.segment as card_segment,
            cards.constant
        from {{ ref("int_payback__routes") }} as routes
        inner join {{ ref("int_payback__cards") }} as cards on routes.card_id = cards.card_id
    ),

    routed as (
        select
            routes.scorecard,
            routes.model,
            routes.is_in_use,
            routes.card_id,
            routes.card_segment,
            routes.constant,
            routes.percentile,
            members.population,
            members.account_id,
            members.application_id is not null as is_application,
            members.segment
        from members
        inner join
            routes
            on members.population = routes.population
            and routes.segment in ('all', members.segment)
        where routes.is_in_use or members.application_id is null
    ),

    totals as (
        select
            cell_points.card_id,
            account_cells.account_id,
            sum(cell_points.points) as points,
            count(case when cell_points.is_unseen then 1 end) as unseen_values
        from account_cells
        inner join cell_points on account_cells.cell_id = cell_points.cell_id
        group by cell_points.card_id, account_cells.account_id
    )

select
    routed.scorecard,
    routed.model,
    routed.population,
    routed.account_id,
    routed.is_application,
    routed.is_in_use,
    routed.card_id,
    routed.segment,
    routed.card_segment,
    routed.percentile,
    -- A segment in which no attribute is significant has a card with a constant alone.
    cast(routed.constant + coalesce(totals.points, 0) as integer) as score,
    cast(coalesce(totals.unseen_values, 0) as integer) as unseen_values
from routed
left join totals on routed.card_id = totals.card_id and routed.account_id = totals.account_id
