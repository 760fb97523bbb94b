{#- For the two marts that report on every analysis: under `--selector`, they read only the models
that this run builds, so that nothing left by an earlier run gets into them. -#}
{% macro rows_of_this_run(models) -%}
    {%- for name in models -%}
        {%- set relation = ref(name) -%}
        {%- if not execute or not payback.selector() or "model.payback." ~ name in selected_resources %}
            union all
            select *
            from {{ relation }}
        {%- endif -%}
    {%- endfor -%}
{%- endmacro %}


{% macro selector() %} {{ return(invocation_args_dict.get("selector")) }} {% endmacro %}


{#- Whether the models that were built read nothing that an earlier run left behind. -#}
{% macro is_self_contained(built) %}
    {%- set reports = ["payback__analyses", "payback__input_problems"] if payback.selector() else [] -%}
    {%- set checked = built | reject("in", reports) | list -%}
    {%- for name in checked -%}
        {%- for parent in graph.nodes["model.payback." ~ name].depends_on.nodes -%}
            {%- set node = graph.nodes.get(parent) -%}
            {%- if node and node.package_name == "payback" and node.name not in built + checked -%}
                {%- if node.config.materialized != "ephemeral" -%} {{ return(false) }} {%- endif -%}
                {#- An ephemeral model is never built, so its own parents stand in for it. -#}
                {%- do checked.append(node.name) -%}
            {%- endif -%}
        {%- endfor -%}
    {%- endfor -%}
    {{ return(not invocation_args_dict.get("empty")) }}
{% endmacro %}


{#- This table exists only while the scorecards in the build all come from one successful run. -#}
{% macro whole_build_marker() %}
    {%- set node = graph.nodes["model.payback.stg_payback__settings"] -%}
    {{ return(api.Relation.create(node.database, node.schema, "int_payback__whole_build", type="table")) }}
{% endmacro %}


{#- Runs before any model, since a run that is killed cannot say so afterwards. -#}
{% macro start_run() %}
    {%- if execute and flags.WHICH in ["run", "build", "retry"] and "model.payback." in selected_resources | join(" ") -%}
        {%- do payback.check_settings() -%}
        {%- do run_query("drop table if exists " ~ payback.whole_build_marker()) -%}
    {%- endif -%}
    {{ return("") }}
{% endmacro %}
