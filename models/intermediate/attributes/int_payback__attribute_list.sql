-- One row per input and attribute that it has.
select distinct input, attribute, kind, is_derived from {{ ref("int_payback__attributes") }}
