{#- This table exists only while the scorecards in the build all come from one successful run. -#}
{% macro whole_build_marker() %}
    {%- set node = graph.nodes["model.payback.stg_payback__settings"] -%}
    {{ return(api.Relation.create(node.database, node.schema, "int_payback__whole_build", type="table")) }}
{% endmacro %}


{#- Writes that table, with what `export_scorecard` may read of the models in `built`. -#}
{% macro mark_whole_build(built) %}
    {%- set query -%}
        create table {{ payback.whole_build_marker() }} as
        select
            {{ "payback__scorecard_rules" in built }} as has_scorecards,
            {{ "payback__application_values" in built }} as has_policy
    {%- endset -%}
    {%- do run_query(query) -%}
{% endmacro %}
