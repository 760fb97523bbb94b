-- One row per budget, attribute and group of a year's accounts: whom that budget's rule turns away.
{{ payback.mart() }}

select
    cast(substr(policy, 8) as decimal(2, 1)) as budget_share,
    attribute,
    group_name,
    accounts,
    accepted,
    lent_out,
    value_out,
    acceptance_rate,
    impact_ratio,
    is_total,
    group_order,
    is_protected
from {{ ref("int_payback__swaps") }}
where policy like 'budget%'
