{#- `dbt run` runs no tests, so the reconciliation stops the run itself when money goes missing.
The allowance beyond a cent is for the last digits of a double, on totals in the trillions. -#}
{% macro stop_unless_reconciled(reconciliation) %}
    {%- if execute -%}
        {%- set query -%}
            select measure, difference
            from {{ reconciliation }}
            where abs(difference) > 0.01 + abs(input_total) * 1e-13
        {%- endset -%}
        {%- for row in run_query(query) -%}
            {%- set fault = row[0] ~ " differs from the input by " ~ row[1] -%}
            {{ exceptions.raise_compiler_error("The marts do not reconcile: " ~ fault ~ ". This is a fault in Payback; please report it.") }}
        {%- endfor -%}
    {%- endif -%}
    {{ return("") }}
{% endmacro %}
