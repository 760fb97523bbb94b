{#- A failed run leaves a record of what it was, and of the models that it had built. -#}
{% macro record_failure(built) %}
    {%- set record = payback.work_table("int_payback__failed_run") -%}
    {%- do run_query("drop table if exists " ~ record) -%}
    {%- do run_query("create table " ~ record ~ " as select " ~ payback.describe_run() ~ " as run, " ~ payback.text(tojson(built)) ~ " as built") -%}
{% endmacro %}


{#- `dbt retry` runs only what failed or was skipped, and selects nothing. This takes up the failed
run's selection, unless what that run built no longer fits the inputs or the settings. -#}
{% macro resume_run() %}
    {%- set record = payback.work_table("int_payback__failed_run") -%}
    {%- if load_relation(record) -%}
        {%- set row = run_query("select * from " ~ record)[0] -%}
        {%- set then, faults = fromjson(row.run), [] -%}
        {%- for name in then.selection -%}
            {%- do selected_resources.append("model.payback." ~ name) -%}
        {%- endfor -%}
        {%- set now = fromjson(payback.run_as_json()) -%}
        {%- for name, value in now.settings.items() if value != then.settings.get(name) -%}
            {%- do faults.append("payback_" ~ name ~ " has changed") -%}
        {%- endfor -%}
        {%- if not faults and "stg_payback__origin" in fromjson(row.built) -%}
            {%- do faults.extend(adapter.payback_step("check_retry", payback.run_as_json(), "{}")) -%}
        {%- endif -%}
        {%- if faults -%}
            {{ exceptions.raise_compiler_error("dbt retry would mix two books, so Payback has changed nothing. Since the run that failed:\n- " ~ faults[:20] | join("\n- ") ~ "\nRun the first command again.") }}
        {%- endif -%}
        {#- The record moves, so that a retry which is killed cannot be resumed. -#}
        {%- do run_query("drop table if exists " ~ payback.work_table("int_payback__resumed_run")) -%}
        {%- do run_query("create table " ~ payback.work_table("int_payback__resumed_run") ~ " as select built from " ~ record) -%}
        {%- do run_query("drop table " ~ record) -%}
    {%- endif -%}
{% endmacro %}


{#- The models that the run which this one resumes had built. -#}
{% macro built_before() %}
    {%- set record = payback.work_table("int_payback__resumed_run") -%}
    {%- set is_resumed = payback.own_models(selected_resources) and adapter.get_columns_in_relation(record) -%}
    {{ return(fromjson(run_query("select built from " ~ record)[0][0]) if is_resumed else []) }}
{% endmacro %}
