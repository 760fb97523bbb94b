select
    string_agg(distinct analysis_name(analysis), '; ' order by analysis_name(analysis)) as "Skipped",
    upper(plainly(reason)[1]) || plainly(reason)[2:] || '.' as "Why"
from analyses
where status = 'skipped'
group by reason
order by 1
