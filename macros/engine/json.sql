{#- A field of a JSON object, as text. -#}
{% macro json_field(json, name) -%}
    {{ return(adapter.dispatch("json_field", "payback")(json, name)) }}
{%- endmacro %}

{% macro default__json_field(json, name) -%}
    json_extract_string({{ json }}, '$.{{ name }}')
{%- endmacro %}

{% macro spark__json_field(json, name) -%}
    get_json_object({{ json }}, '$.{{ name }}')
{%- endmacro %}


{#- These columns as the text of a JSON object. -#}
{% macro json_object(columns) -%}
    {{ return(adapter.dispatch("json_object", "payback")(columns)) }}
{%- endmacro %}

{% macro default__json_object(columns) -%}
    cast(
        json_object(
            {%- for column in columns %}
                '{{ column }}', {{ column }}{{ "," if not loop.last }}
            {%- endfor %}
        ) as varchar
    )
{%- endmacro %}

{% macro spark__json_object(columns) -%}
    to_json(struct({{ columns | join(", ") }}), map('ignoreNullFields', 'false'))
{%- endmacro %}
