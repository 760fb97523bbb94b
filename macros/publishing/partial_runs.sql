{% macro selector() %} {{ return(invocation_args_dict.get("selector")) }} {% endmacro %}


{#- Whether a model may be read. A run that starts from the inputs may leave out some models, and
what an earlier run left of those is not of this book. A refit repeats the book's warnings. -#}
{% macro is_in_this_run(name) %}
    {%- if execute and not selected_resources -%} {%- do payback.stop_if_retried() -%} {%- endif -%}
    {%- set reused = ["payback__customer_outcomes", "payback__reconciliation", "int_payback__ledger_problems"] -%}
    {%- set starts_anew = execute and "model.payback.stg_payback__settings" in selected_resources -%}
    {{ return(not starts_anew or "model.payback." ~ name in selected_resources or (name in reused and payback.selector() == "refit")) }}
{% endmacro %}


{#- Whether to make rows that only these models read. Without a selector, a later run may. -#}
{% macro is_wanted_by(models) %}
    {%- for name in models if payback.is_in_this_run(name) -%} {{ return(true) }} {%- endfor -%}
    {{ return(not payback.selector()) }}
{% endmacro %}


{#- A selector that neither decides nor shows evidence is spared the fits at earlier dates. -#}
{% macro needs_backtests(marts=["backtests", "application_values", "scorecard_calibration", "projection_backtests"]) %}
    {{ return(payback.is_wanted_by(("payback__" ~ marts | join(" payback__")).split())) }}
{% endmacro %}


{#- `dbt retry` alone runs models without selecting any, unless `resume_run` has done so. -#}
{% macro stop_if_retried() %}
    {%- set is_retry = execute and flags.WHICH in ["run", "build", "retry"] and not selected_resources -%}
    {%- if is_retry and model.package_name == "payback" and model.resource_type == "model" -%}
        {{ exceptions.raise_compiler_error("There is nothing for dbt retry to resume: the last run here ended well, was stopped, or could not record its failure. Run the first command again.") }}
    {%- endif -%}
{% endmacro %}
