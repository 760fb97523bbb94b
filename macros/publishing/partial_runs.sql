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
    {%- set checked = built | reject("in", reports) | list -%}
    {%- set left_out = [] -%}
    {%- for fit in payback.fits() if payback.selector() and not payback.is_in_this_run("int_payback__" ~ fit ~ "_fit") -%}
        {%- do left_out.append("int_payback__" ~ fit ~ "_fit") -%}
    {%- endfor -%}
    {%- for name in checked -%}
        {%- for parent in graph.nodes["model.payback." ~ name].depends_on.nodes -%}
            {%- set node = graph.nodes.get(parent) -%}
            {%- if node and node.package_name == "payback" and node.name not in built + checked + left_out -%}
                {%- if node.config.materialized != "ephemeral" -%} {{ return(false) }} {%- endif -%}
                {#- An ephemeral model is never built, so its own parents stand in for it. -#}
                {%- do checked.append(node.name) -%}
            {%- endif -%}
        {%- endfor -%}
    {%- endfor -%}
    {{ return(not payback.is_trial()) }}
{% endmacro %}


{#- Whether the run reads only a sample of its inputs, or none. -#}
{% macro is_trial() %}
    {{ return(invocation_args_dict.get("empty") or invocation_args_dict.get("sample")) }}
{% endmacro %}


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


{#- Runs before any model, since a run that is killed cannot say so afterwards. -#}
{% macro start_run() %}
    {%- if execute and flags.WHICH in ["run", "build", "retry"] and "model.payback." in selected_resources | join(" ") -%}
        {%- do payback.check_settings() -%}
        {%- if payback.is_refit() -%}
            {%- do payback.check_refit() -%} {%- do payback.forget_fitted_models() -%}
        {%- else -%} {%- do run_query("drop table if exists " ~ payback.book_record()) -%}
        {%- endif -%}
        {%- do run_query("drop table if exists " ~ payback.whole_build_marker()) -%}
        {%- if payback.can_publish() -%} {%- do payback.forget_builds() -%} {%- endif -%}
    {%- endif -%}
    {{ return("") }}
{% endmacro %}
