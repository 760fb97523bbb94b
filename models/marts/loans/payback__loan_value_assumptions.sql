-- One row: what loan values assume.
select * from {{ ref("int_payback__loan_value_assumptions") }}
