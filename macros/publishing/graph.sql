{#- Every model of Payback's that a whole run builds, by name. -#}
{% macro payback_models() %}
    {%- set models = [] -%}
    {%- for node in graph.nodes.values() | sort(attribute="name") -%}
        {%- set is_built = node.resource_type == "model" and node.config.materialized != "ephemeral" -%}
        {%- if node.package_name == "payback" and is_built -%}
            {%- do models.append(
                {
                    "name": node.name,
                    "is_mart": node.name.startswith("payback__"),
                    "relation": api.Relation.create(node.database, node.schema, node.alias),
                    "description": node.description,
                    "columns": node.columns.values() | list,
                }
            ) -%}
        {%- endif -%}
    {%- endfor -%}
    {{ return(models) }}
{% endmacro %}


{#- The names of those that this run selects. -#}
{% macro selected_models() %}
    {{ return(modules.re.findall("model[.]payback[.](\\w+)", selected_resources | join(" "))) }}
{% endmacro %}


{#- The Payback models that one reads. An ephemeral model's own parents stand in for it. -#}
{% macro built_parents(name) %}
    {%- set parents = [] -%}
    {%- for id in graph.nodes["model.payback." ~ name].depends_on.nodes if id.startswith("model.payback.") -%}
        {%- set node = graph.nodes[id] -%}
        {%- do parents.extend(payback.built_parents(node.name) if node.config.materialized == "ephemeral" else [node.name]) -%}
    {%- endfor -%}
    {{ return(parents) }}
{% endmacro %}
