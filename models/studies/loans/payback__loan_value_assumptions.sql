-- One row: what loan values assume.
{{ payback.mart() }} select * from {{ ref("int_payback__loan_value_assumptions") }}
