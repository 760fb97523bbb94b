{#- The statement columns that are amounts moved during the month. -#}
{% macro flows() %}
    {{
        return(
            ["purchases", "cash_advances", "payments", "interest", "fees", "commission", "costs", "written_off", "recovered"]
        )
    }}
{% endmacro %}


{#- Where an input comes from when it is not a file. -#}
{% macro input_source(input) -%}
    {%- if payback.setting(input) -%} select * from {{ payback.setting(input) }}
    {%- elif payback.is_example() and input in ["accounts", "statements", "economics"] -%}
        select * from {{ ref("int_payback__example_" ~ input) }}
    {%- else -%} select 1 as not_a_relation where false
    {%- endif -%}
{%- endmacro %}
