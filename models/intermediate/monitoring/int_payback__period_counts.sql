-- One row per period and cell, and one per period, scorecard and ranking: the accounts there.
with

    monitored as (select * from {{ ref("int_payback__monitored") }}),

    scores as (select * from {{ ref("int_payback__scores") }} where is_in_use)

select
    monitored.period,
    account_cells.cell_id,
    {{ payback.to_text("null") }} as scorecard,
    cast(null as double) as ranking,
    count(*) as accounts
from monitored
inner join
    {{ ref("int_payback__account_cells") }} as account_cells
    on monitored.population = account_cells.population
    and monitored.account_id = account_cells.account_id
group by monitored.period, account_cells.cell_id
union all
select
    monitored.period,
    null as cell_id,
    scores.scorecard,
    round(scores.ranking, 10) as ranking,
    count(*) as accounts
from monitored
inner join
    scores on monitored.population = scores.population and monitored.account_id = scores.account_id
group by monitored.period, scores.scorecard, round(scores.ranking, 10)
