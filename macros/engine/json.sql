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
