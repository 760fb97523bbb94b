-- One row per date, scorecard, cell, fold and segment: the training accounts and the sum of their
-- targets. Bins for any fold or segment are chosen from these counts alone.
select
    known_at,
    scorecard,
    cell_id,
    fold,
    segment,
    count(*) as accounts,
    cast(sum(target) as double) as target_sum
from {{ ref("int_payback__targets") }}
inner join {{ ref("int_payback__members") }} using (member_id)
inner join {{ ref("int_payback__member_cells") }} using (member_id)
where is_training and target is not null and population != 'loans' and scorecard != 'card_combined'
group by 1, 2, 3, 4, 5
