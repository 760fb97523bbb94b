{#- `name as {{ payback.computed_first() }} (…)` keeps DuckDB from moving a small table's joins above a large
one's. It guesses that a join on several keys leaves few rows, and would hash the large table. -#}
{% macro computed_first() -%} {{ "materialized" if target.type == "duckdb" }} {%- endmacro %}
