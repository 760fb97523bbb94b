{#- Runs before any model, since a run that is killed cannot say so afterwards. -#}
{% macro start_run() %}
    {%- if not execute or flags.WHICH not in ["run", "build", "retry"] -%}
    {%- elif not selected_resources -%} {%- do payback.resume_run() -%}
    {%- elif payback.own_models(selected_resources) -%}
        {%- do payback.check_settings() -%} {%- do payback.check_selectors() -%}
        {%- set run = payback.work_table("int_payback__run") -%}
        {%- if payback.selector() != "refit" -%}
            {%- do payback.forget("int_payback__book_record") -%}
        {%- elif not load_relation(payback.work_table("int_payback__book_record")) -%}
            {{ exceptions.raise_compiler_error("Payback cannot refit, as there is no book to reuse: no run has built one here, or the last run failed, was stopped, was frozen or built too little. Run `dbt run` without the selector and without payback_frozen; a refit can follow that.") }}
        {%- endif -%}
        {%- do run_query("create schema if not exists " ~ run.without_identifier()) -%}
        {%- for name in ["run", "failed_run", "resumed_run"] -%}
            {%- do run_query("drop table if exists " ~ payback.work_table("int_payback__" ~ name)) -%}
        {%- endfor -%}
        {%- do run_query("create table " ~ run ~ " as select " ~ payback.describe_run() ~ " as run") -%}
    {%- endif -%}
    {{ return("") }}
{% endmacro %}


{#- The post-hook of `stg_payback__origin`. A refit changes nothing before it has passed this. Its
values and policy will then rest on cells that are gone, so nothing may be frozen from it. -#}
{% macro pass_origin(origin) %}
    {%- set fault = run_query("select fault from " ~ origin)[0][0] if execute else none -%}
    {%- if fault -%} {{ exceptions.raise_compiler_error(fault) }}
    {%- elif execute and payback.selector() == "refit" -%}
        {%- do payback.forget("payback__fitted_models") -%}
    {%- endif -%}
    {{ return("") }}
{% endmacro %}


{#- Drops a table that this run outdates, and every record that the build is whole. -#}
{% macro forget(table) %}
    {%- for relation in [payback.work_table(table), payback.whole_build_marker()] -%}
        {%- do run_query("drop table if exists " ~ relation) -%}
    {%- endfor -%}
    {%- if payback.can_publish() -%} {%- do payback.call_plugin("start_run", []) -%} {%- endif -%}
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
