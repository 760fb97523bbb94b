-- One row per control month, measure, population and hundredth of its customers, best first.
{{ payback.mart() }}

select control_month, measure, population, customer_share, cumulative_value, share_of_total
from {{ ref("int_payback__concentration") }}
