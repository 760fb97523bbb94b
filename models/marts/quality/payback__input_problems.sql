-- One row per input, column and problem. An error stops the run, so only milder ones get here.
-- depends_on: {{ ref("int_payback__input_gate") }}
select input, column_name, problem, severity, affected_rows, example, advice
from {{ ref("int_payback__input_problems") }}
{%- for source in payback.problem_sources() %}
    union all
    select input, column_name, problem, severity, affected_rows, example, advice
    from {{ source }}
{%- endfor %}
