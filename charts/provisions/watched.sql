select
    account_id as "Account",
    case state when 'current' then 'Up to date' when 'default' then 'In default' else state || ' days late' end as "State",
    stage as "Stage",
    as_count(balance) as "Owed",
    as_percent(default_probability_12m) as "Chance of default in 12 months",
    as_count(lifetime_loss) as "Lifetime loss",
    signed(as_count(loss_change)) as "Rise in the month"
from account_outlook
where is_watched
order by loss_change desc, account_id
limit 25
