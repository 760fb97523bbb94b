-- One row per setting: the value that this run used.
{{ payback.mart() }}

select
    concat('payback_', setting) as setting,
    {{ payback.json_field("concat('{\"value\": ', value, '}')", "value") }} as value,
    is_default
from {{ ref("stg_payback__settings") }}
