-- One row per budget: the best rule within it, under the same loss ceiling and floor on value.
{{ payback.mart() }}

select cast(budget_share as decimal(2, 1)) as budget_share, {{ payback.policy_figures() }}
from {{ ref("int_payback__policies") }}
where policy like 'budget%' and all_accounts > 0
