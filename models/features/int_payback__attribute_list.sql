-- One row per input and attribute that it has.
select distinct
    input, attribute, kind, is_derived, {{ payback.is_always_listed("attribute") }} as is_listed
from {{ ref("int_payback__attributes") }}
