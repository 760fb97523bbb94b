{#- A Python model returns (artifact, payload) rows, each payload one JSON object. This query
gives the rows of one artifact as typed columns: `columns` maps names to SQL types, with `text`
for strings. -#}
{% macro read_artifact(relation, artifact, columns) -%}
    select
        {%- for name, type in columns.items() %}
            cast(
                {{ payback.json_field("payload", name) }}
                as {{ dbt.type_string() if type == "text" else type }}
            ) as {{ name }}
            {{- "," if not loop.last }}
        {%- endfor %}
    from {{ relation }}
    where artifact = '{{ artifact }}'
{%- endmacro %}


{% macro json_field(json, name) -%}
    {{ return(adapter.dispatch("json_field", "payback")(json, name)) }}
{%- endmacro %}

{% macro default__json_field(json, name) -%}
    json_extract_string({{ json }}, '$.{{ name }}')
{%- endmacro %}
