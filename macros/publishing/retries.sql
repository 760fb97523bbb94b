{#- `dbt retry` alone runs models without selecting any. -#}
{% macro is_retry() %}
    {{ return(execute and flags.WHICH in ["run", "build", "retry"] and not selected_resources) }}
{% endmacro %}


{% macro retry_advice() %}
    {{ return("dbt retry would not read the inputs again, and publishes nothing. Run the first command again.") }}
{% endmacro %}


{% macro stop_if_retried() %}
    {%- if payback.is_retry() and model.package_name == "payback" and model.resource_type == "model" -%}
        {{ exceptions.raise_compiler_error(payback.retry_advice()) }}
    {%- endif -%}
{% endmacro %}
