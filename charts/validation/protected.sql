select
    model_name(scorecard) as "Scorecard",
    words(attribute) as "Attribute",
    group_name as "Group",
    as_number(people, 0) as "Accounts",
    percent_within(group_rate, group_rate_lower, group_rate_upper) as "Accepted",
    as_number(impact_ratio, 3) as "Impact ratio",
    if(impact_ratio < 0.8, 'Fails', 'Passes') as "Four-fifths rule",
    impact_ratio < 0.8 as is_flagged
from protected_acceptance
where period = 'all' and acceptance_rate = 0.7 and people >= 30 and impact_ratio is not null
qualify row_number() over (
    partition by protected_acceptance.scorecard, protected_acceptance.attribute
    order by impact_ratio, group_name
) = 1
order by protected_acceptance.attribute, scorecard_order(protected_acceptance.scorecard)
