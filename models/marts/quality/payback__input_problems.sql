-- One row per input, column and problem. An error stops the run, so only milder ones get here.
-- depends_on: {{ ref("int_payback__input_gate") }}
select input, column_name, problem, severity, affected_rows, example, advice
from {{ ref("int_payback__input_problems") }}
union all
select *
from {{ ref("int_payback__attribute_problems") }}
union all
{{ payback.fit_problems(ref("int_payback__fits")) }}
union all
select *
from {{ ref("int_payback__loan_problems") }}
