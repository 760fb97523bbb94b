{#- Runs before any model, since a run that is killed cannot say so afterwards. -#}
{% macro start_run() %}
    {%- if execute and flags.WHICH in ["run", "build", "retry"] and payback.selected_models() -%}
        {%- do payback.check_settings() -%} {%- do payback.check_selectors() -%}
        {%- if payback.is_refit() -%}
            {%- do payback.check_refit() -%} {%- do payback.forget_fitted_models() -%}
        {%- else -%} {%- do run_query("drop table if exists " ~ payback.book_record()) -%}
        {%- endif -%}
        {%- do run_query("drop table if exists " ~ payback.whole_build_marker()) -%}
        {%- if payback.can_publish() -%} {%- do payback.forget_builds() -%} {%- endif -%}
    {%- endif -%}
    {{ return("") }}
{% endmacro %}


{#- A copy of selectors.yml from before 0.2.0 names folders that are gone, and would build too little. -#}
{% macro check_selectors() %}
    {%- set selectors, name = adapter.config.manifest_selectors, payback.selector() -%}
    {%- if "payback.marts." in tojson(selectors) -%}
        {%- set advice = "This project's selectors.yml is from an older Payback. Run `payback init .` to bring it up to date." -%}
        {%- if name == "refit" or "payback.marts." in tojson(selectors.get(name, {})) -%}
            {{ exceptions.raise_compiler_error(advice) }}
        {%- endif -%}
        {{ log("Payback: " ~ advice, info=true) }}
    {%- endif -%}
{% endmacro %}
