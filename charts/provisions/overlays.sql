select
    overlay_name as "Overlay",
    reason as "Reason",
    as_number(factor, 2) as "Factor",
    as_count(sum(accounts)) as "Accounts",
    as_number(sum(amount), 2) as "Adds"
from provision_overlays
group by overlay_name, reason, factor
order by overlay_name
