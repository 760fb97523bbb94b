{#- A whole number below 2^32 from the md5 of `purpose:key`: the same on every engine, and
independent between purposes. -#}
{% macro hash_number(purpose, key) -%}
    {{ payback.hex_to_number("substr(md5(concat('" ~ purpose ~ ":', " ~ key ~ ")), 1, 8)") }}
{%- endmacro %}


{% macro hex_to_number(hex) -%}
    {{ return(adapter.dispatch("hex_to_number", "payback")(hex)) }}
{%- endmacro %}

{% macro default__hex_to_number(hex) -%} cast(concat('0x', {{ hex }}) as bigint) {%- endmacro %}

{% macro spark__hex_to_number(hex) -%} cast(conv({{ hex }}, 16, 10) as bigint) {%- endmacro %}
