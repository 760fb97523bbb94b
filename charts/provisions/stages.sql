select
    coalesce(stage::varchar, 'All') as "Stage",
    as_count(sum(accounts)) as "Accounts",
    as_count(sum(balance)) as "Owed",
    as_count(sum(opening_provision)) as "A month ago",
    {
        'New accounts': as_count(sum(new_accounts)),
        'Repaid': as_count(sum(closures)),
        'Written off': as_count(sum(write_offs)),
        'Changed stage': as_count(sum(stage_changes)),
        'Remeasured': as_count(sum(remeasurement))
    } as "Change",
    as_count(sum(provision)) as "Provision",
    as_percent(sum(provision) / nullif(sum(balance), 0)) as "Of what is owed"
from provisions
where scenario = $scenario
group by rollup (stage)
order by provisions.stage nulls last
