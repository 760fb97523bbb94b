-- One row per overlay and stage that it reaches.
-- depends_on: {{ ref("int_payback__openings") }}
{{ payback.mart() }}

select
    overlay_name, stage, reason, factor, count(*) as accounts, cast(sum(amount) as double) as amount
from {{ ref("int_payback__overlays") }}
group by overlay_name, stage, reason, factor
