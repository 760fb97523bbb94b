select
    if(attribute = 'term_months', 'Term in months', words(attribute)) as "By",
    bin_name(group_name) as "Group",
    as_count(accounts) as "Accounts",
    as_percent(acceptance_rate) as "Accepted",
    as_count(lent_out) as "Lending given up",
    as_count(value_out) as "Its expected value",
    as_number(impact_ratio, 2) as "Impact ratio",
    attribute != 'term_months' and accounts >= 30 and impact_ratio < 0.8 as is_flagged
from policy_swaps
where rival = 'today' and attribute != 'all'
order by attribute != 'term_months', attribute, try_cast(group_name as double), group_name
