{#- Whether a model may be read. A run that starts from the inputs may leave out some models, and
what an earlier run left of those is not of this book. -#}
{% macro is_in_this_run(name) %}
    {%- if execute and not selected_resources -%} {%- do payback.stop_if_retried() -%} {%- endif -%}
    {%- if payback.is_refit() and name in payback.reported_by_refit() -%}
        {{ return(true) }}
    {%- endif -%}
    {%- set starts_anew = execute and "model.payback.stg_payback__settings" in selected_resources -%}
    {{ return(not starts_anew or "model.payback." ~ name in selected_resources) }}
{% endmacro %}


{#- A selector that publishes no evidence on later accounts is spared the fits at earlier dates. -#}
{% macro needs_backtests() %}
    {%- set readers = ["payback__backtests", "payback__scorecard_calibration", "payback__projection_backtests"] -%}
    {%- for reader in readers if payback.is_in_this_run(reader) -%}
        {{ return(true) }}
    {%- endfor -%}
    {{ return(not payback.selector()) }}
{% endmacro %}


{% macro selector() %} {{ return(invocation_args_dict.get("selector")) }} {% endmacro %}


{#- Whether the models that were built read nothing that an earlier run left behind. -#}
{% macro is_self_contained(built) %}
    {#- What a refit reads was checked at its start. -#}
    {%- if payback.is_refit() -%} {{ return(not payback.is_trial()) }} {%- endif -%}
    {%- set reports = ["payback__analyses", "payback__input_problems"] if payback.selector() else [] -%}
    {%- set left_out = [] -%}
    {%- for fit in payback.fits() if payback.selector() and not payback.is_in_this_run("int_payback__" ~ fit ~ "_fit") -%}
        {%- do left_out.append("int_payback__" ~ fit ~ "_fit") -%}
    {%- endfor -%}
    {%- for name in built if name not in reports -%}
        {%- if payback.built_parents(name) | reject("in", built + left_out) | list -%}
            {{ return(false) }}
        {%- endif -%}
    {%- endfor -%}
    {{ return(not payback.is_trial()) }}
{% endmacro %}


{#- Whether the run reads only a sample of its inputs, or none. -#}
{% macro is_trial() %}
    {{ return(invocation_args_dict.get("empty") or invocation_args_dict.get("sample")) }}
{% endmacro %}
