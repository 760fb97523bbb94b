-- One row per rival, attribute and group of a year's accounts: whom the recommended rule takes that
-- the rival does not, and the reverse.
{{ payback.mart() }}

select
    rival,
    attribute,
    group_name,
    accounts,
    accepted,
    swapped_in,
    lent_in,
    value_in,
    swapped_out,
    lent_out,
    value_out,
    acceptance_rate,
    impact_ratio,
    is_total,
    group_order,
    is_protected
from {{ ref("int_payback__swaps") }}
where policy = 'recommended'
