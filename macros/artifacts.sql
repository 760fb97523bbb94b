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


{#- The other way round: a query of (artifact, payload) rows from these columns of a relation. -#}
{% macro write_artifact(relation, columns) -%}
    select '{{ relation }}' as artifact, {{ payback.json_object(columns) }} as payload
    from {{ relation }}
{%- endmacro %}


{#- Everything that is learned from the training sample, and so can be frozen. -#}
{% macro fits() %}
    {{ return(["attribute", "profit", "card", "loan", "forecast", "reference"]) }}
{% endmacro %}


{#- The (artifact, payload) rows of a fit: from `payback_frozen` if it is set, and then nothing
downstream depends on the training data. -#}
{% macro fitted(fit) %}
    {{ return(payback.thawed(fit) if payback.setting("frozen") else ref("int_payback__" ~ fit ~ "_fit")) }}
{% endmacro %}


{% macro thawed(fit) -%}
    (
        select artifact, payload from {{ ref("stg_payback__frozen") }} where fit = '{{ fit }}'
    ) as frozen
{%- endmacro %}
