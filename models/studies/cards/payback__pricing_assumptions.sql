-- One row per pricing scenario and assumption: its value and where that came from.
{{ payback.mart() }} select * from {{ ref("int_payback__pricing_assumptions") }}
