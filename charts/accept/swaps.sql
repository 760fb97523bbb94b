-- The product and the lender's own terms come first, and then the protected groups.
with
    swaps as (
        select 'recommended' as budget, * from policy_swaps where rival = 'today'
        union all by name
        select 'budget ' || budget_share as budget, * from frontier_swaps
    )
select
    attribute_name(attribute) || ': ' || band_name(attribute, group_name) as "Group",
    as_count(accounts) as "Accounts",
    as_percent(acceptance_rate) as "Accepted",
    as_count(lent_out) as "Lending given up",
    as_count(value_out) as "Its expected value",
    as_number(impact_ratio, 2) as "Impact ratio",
    is_protected and accounts >= 30 and impact_ratio < 0.8 as is_flagged
from swaps
where budget = $budget and attribute != 'all'
qualify count(*) over (partition by attribute) > 1
    and (is_protected or row_number() over (partition by attribute order by accounts desc, group_order) <= 12)
order by list_position(['product', 'grade', 'term_months'], attribute), not is_protected, attribute, group_order
