-- One row per input, column and problem. An error stops the run, so only milder ones get here.
-- depends_on: {{ ref("int_payback__input_gate") }}
select input, column_name, problem, severity, affected_rows, example, advice
from
    {{ ref("int_payback__input_problems") }}
    {{ payback.rows_of_this_run(["int_payback__attribute_problems", "int_payback__scorecard_problems", "int_payback__loan_problems"]) }}
