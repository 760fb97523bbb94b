{#- Stands in for dbt's macro of this name, for Payback's models alone. After each model dbt drops a
backup that seldom exists, which costs as much as building a small model. -#}
{% macro drop_relation_if_exists(relation) %}
    {%- if relation is not none and load_cached_relation(relation) is not none -%}
        {%- do dbt.drop_relation_if_exists(relation) -%}
    {%- endif -%}
{% endmacro %}
