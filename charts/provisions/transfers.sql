select
    stage_name(from_stage, 'New') as "From",
    stage_name(to_stage, 'Off the book') as "To",
    as_count(accounts) as "Accounts",
    {'Owed': as_count(opening_balance), 'Provision': as_count(opening_provision)} as "A month ago",
    {'Owed': as_count(balance), 'Provision': as_count(provision)} as "Now"
from stage_transfers
order by from_stage, to_stage
