select
    words(status) as "Status",
    string_agg(analysis, ', ' order by analysis) as "Analyses",
    coalesce(reason, '–') as "Reason"
from analyses
group by status, reason
order by status desc, 2
