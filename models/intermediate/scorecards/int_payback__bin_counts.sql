-- One row per scorecard, cell, fold, segment and period: the training accounts and the sum of
-- their targets. Bins for any fold, segment or period are chosen from these counts alone.
with

    targets as (
        select *
        from {{ ref("int_payback__targets") }}
        where is_training and target is not null and scorecard != 'card_combined'
    ),

    account_cells as (select * from {{ ref("int_payback__account_cells") }})

select
    targets.scorecard,
    account_cells.cell_id,
    targets.fold,
    targets.segment,
    targets.is_later,
    count(*) as accounts,
    cast(sum(targets.target) as double) as target_sum
from targets
inner join
    account_cells
    on targets.population = account_cells.population
    and targets.account_id = account_cells.account_id
group by 1, 2, 3, 4, 5
