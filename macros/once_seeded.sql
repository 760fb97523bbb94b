{#- Wraps a test that reads a seed. After `dbt run`, or under a selection without the seed, there is
nothing to compare with. The test then counts -1 failures, which warns: it neither passes nor fails. -#}
{% macro once_seeded(seed) %}
    {{ config(fail_calc="coalesce(sum(failures), 0)", error_if="> 0", warn_if="< 0") }}
    {%- set comparison = caller() %}
    {% if execute and load_relation(seed) is none %}
        {%- do log("Payback: " ~ model.name ~ " compared nothing. Run `dbt seed` first.", info=true) %}
        select -1 as failures
    {% else %} select 1 as failures, * from ({{ comparison }}) as compared
    {% endif %}
{% endmacro %}
