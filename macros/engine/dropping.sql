{#- These stand in for dbt's macros of the same names, for Payback's models alone.

After each model dbt drops a backup that seldom exists, which costs as much as building a small model. -#}
{% macro drop_relation_if_exists(relation) %}
    {%- if relation is not none and load_cached_relation(relation) is not none -%}
        {%- do dbt.drop_relation_if_exists(relation) -%}
    {%- endif -%}
{% endmacro %}


{#- Each lookup walks the whole schema, and a table that is built in place has no draft or backup. -#}
{% macro load_cached_relation(relation) %}
    {%- set is_spare = target.type == "duckdb" and relation.identifier.endswith(("__dbt_tmp", "__dbt_backup")) -%}
    {%- set is_sql_table = is_spare and model.language == "sql" and model.config.materialized == "table" -%}
    {%- if is_sql_table and not adapter.catalog_supports_rename(relation) -%}
        {{ return(none) }}
    {%- endif -%}
    {{ return(dbt.load_cached_relation(relation)) }}
{% endmacro %}
