-- One row per period and cell, and one per period, scorecard and ranking: the accounts there.
-- The periods are `all` accounts in use, each cohort of them, `applications`, and `training`.
with

    members as (select * from {{ ref("int_payback__populations") }} where known_at = 'now'),

    monitored as (
        select member_id, period
        from members
        where period is not null
        union all
        select member_id, {{ payback.month_text("cohort_month") }} as period
        from members
        where period = 'all'
        union all
        -- The value models' accounts are counted only here, which shows their typical applicant.
        select member_id, 'training' as period
        from members
        where sample = 'train' and cohort_month is not null
    ),

    scores as (select * from {{ ref("int_payback__scores") }} where is_in_use)

select
    monitored.period,
    member_cells.cell_id,
    {{ payback.to_text("null") }} as scorecard,
    cast(null as double) as ranking,
    count(*) as accounts
from monitored
inner join
    {{ ref("int_payback__member_cells") }} as member_cells
    on monitored.member_id = member_cells.member_id
group by monitored.period, member_cells.cell_id
union all
select
    monitored.period,
    null as cell_id,
    scores.scorecard,
    round(scores.ranking, 10) as ranking,
    count(*) as accounts
from monitored
inner join scores on monitored.member_id = scores.member_id
group by monitored.period, scores.scorecard, round(scores.ranking, 10)
