select
    as_month(max(month)) as "Closed month",
    coalesce(stage_name(stage, null), 'All') as "Stage",
    as_count(sum(provision)) as "Provided",
    as_count(sum(lost_since)) as "Lost since",
    max(months_followed) as "Months since"
from provision_history
where months_followed is not null
group by rollup (stage)
having count(*) > 0
order by provision_history.stage nulls last
