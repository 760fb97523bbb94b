with
    declined as (select * from application_values where decision = 'decline'),
    given as (select unnest(string_split(reasons, '; ')) as reason, string_split(reasons, '; ')[1] as first from declined)
select
    as_sentences(reason) as "Reason",
    as_count(count(*)) as "Applications",
    as_share(count(*) / (select count(*) from declined)) as "Share of the declined",
    as_count(count_if(reason = first)) as "As the first reason"
from given
group by reason
order by count(*) desc, reason
limit 10
