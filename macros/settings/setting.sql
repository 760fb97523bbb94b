{#- The value of the var `payback_<name>`, or its default. The only way that models read a var. -#}
{% macro setting(name) %}
    {%- if execute and not selected_resources -%} {%- do payback.stop_if_retried() -%} {%- endif -%}
    {%- set definition = payback.setting_definitions()[name] -%}
    {%- set given = payback.given_setting(name) -%}
    {%- if given is none -%} {{ return(payback.setting_default(name, definition)) }} {%- endif -%}

    {%- set value, problem = payback.read_setting(name, given) -%}
    {%- if problem is none -%} {{ return(value) }} {%- endif -%}
    {%- if execute -%} {{ exceptions.raise_compiler_error(problem) }} {%- endif -%}
    {#- Parsing goes on, so that `check_settings` can report every wrong value at once. -#}
    {{ return(definition.default) }}
{% endmacro %}


{#- A var as the user gave it. dbt renders a var as Jinja, which is right for `env_var` or `ref`
and wrong for a path or a name that happens to hold braces. -#}
{% macro given_setting(name) %}
    {%- set key = "payback_" ~ name -%}
    {%- set scope = payback.var_scopes() | selectattr(key, "defined") | first | default({}) -%}
    {%- set given = scope.get(key) -%}
    {%- set template = "\\b((env_var|var|ref|source) *[(]|target[.])[\\s\\S]*[}%][}]" -%}
    {{ return(render(given) if given is string and modules.re.search(template, given) else given) }}
{% endmacro %}


{#- Where vars may be set, strongest first. dbt would hide from a package those that a host groups
under its own name, and a setting must never be ignored in silence. -#}
{% macro var_scopes() %}
    {%- set root = adapter.config.vars.to_dict() -%}
    {%- set groups = [root.get("payback"), root.get(project_name)] | select("mapping") | list -%}
    {{ return([adapter.config.cli_vars] + groups + [root]) }}
{% endmacro %}


{% macro setting_default(name, definition) %}
    {%- if name == "book" and project_name == "payback" -%}
        {%- for input in ["accounts", "statements"] + payback.shapes() if payback.given_setting(input) -%}
            {{ return(none) }}
        {%- endfor -%}
        {{ return("example") }}
    {%- elif name == "product" and payback.is_example() -%} {{ return("revolving") }}
    {%- elif name == "current_score" and payback.is_example() -%} {{ return("annual_rate") }}
    {%- elif name == "protected_attributes" and payback.is_example() -%}
        {{ return(definition.default | reject("eq", "age") | list) }}
    {%- endif -%}
    {{ return(definition.default) }}
{% endmacro %}


{% macro is_example() %} {{ return(payback.setting("book") == "example") }} {% endmacro %}


{#- The control months that lie within the horizon, or the horizon itself when none does. -#}
{% macro control_months() %}
    {%- set horizon = payback.setting("horizon_months") -%}
    {{ return(payback.setting("control_months") | select("le", horizon) | list or [horizon]) }}
{% endmacro %}


{#- A query of the control months, in a column called `control_month`. -#}
{% macro control_month_rows() -%}
    {%- for month in payback.control_months() %}
        select {{ month }} as control_month {{ "union all" if not loop.last }}
    {%- endfor %}
{%- endmacro %}
