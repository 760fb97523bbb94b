{#- One row per model that stands built: the number of the run that built it, and its settings. -#}
{% macro build_log() %}
    {{ return(payback.whole_build_marker().incorporate(path={"identifier": "int_payback__build_log"})) }}
{% endmacro %}


{% macro settings_fingerprint() %}
    {%- set given = [] -%}
    {%- for name in payback.setting_definitions() -%}
        {%- do given.append(payback.given_setting(name) | string) -%}
    {%- endfor -%}
    {{ return(local_md5(tojson(given))) }}
{% endmacro %}


{#- Before a run, so that a model which fails or is killed does not stand. -#}
{% macro forget_builds() %}
    {%- do run_query("create schema if not exists " ~ payback.build_log().without_identifier()) -%}
    {%- do run_query("create table if not exists " ~ payback.build_log() ~ " (name varchar, run integer, fingerprint varchar)") -%}
    {%- set names = payback.selected_models() -%}
    {%- do run_query("delete from " ~ payback.build_log() ~ " where name in ('" ~ names | join("', '") ~ "')") -%}
{% endmacro %}


{% macro record_builds(built) %}
    {%- set query -%}
        insert into {{ payback.build_log() }}
        select
            unnest(['{{ built | join("', '") }}']),
            (select coalesce(max(run), 0) + 1 from {{ payback.build_log() }}),
            '{{ payback.settings_fingerprint() }}'
    {%- endset -%}
    {%- do run_query(query) -%}
{% endmacro %}
