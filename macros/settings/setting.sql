{#- The value of the var `payback_<name>`, or its default. The only way that models read a var. -#}
{% macro setting(name) %}
    {%- set definition = payback.setting_definitions()[name] -%}
    {%- set given = var("payback_" ~ name, none) -%}
    {%- if given is none -%} {{ return(payback.setting_default(name, definition)) }} {%- endif -%}

    {%- set value, problem = payback.read_setting(name, given) -%}
    {%- if problem is none -%} {{ return(value) }} {%- endif -%}
    {%- if execute -%} {{ exceptions.raise_compiler_error(problem) }} {%- endif -%}
    {#- Parsing goes on, so that `check_settings` can report every wrong value at once. -#}
    {{ return(definition.default) }}
{% endmacro %}


{% macro setting_default(name, definition) %}
    {%- if name == "book" and project_name == "payback" -%}
        {%- set named = var("payback_accounts", none) or var("payback_statements", none) -%}
        {{ return(none if named else "example") }}
    {%- elif name == "product" and payback.is_example() -%} {{ return("revolving") }}
    {%- endif -%}
    {{ return(definition.default) }}
{% endmacro %}


{% macro is_example() %} {{ return(payback.setting("book") == "example") }} {% endmacro %}


{#- The control months that lie within the horizon, or the horizon itself when none does. -#}
{% macro control_months() %}
    {%- set horizon = payback.setting("horizon_months") -%}
    {{ return(payback.setting("control_months") | select("le", horizon) | list or [horizon]) }}
{% endmacro %}
