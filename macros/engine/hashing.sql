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


{#- A 64-bit hash of the whole row of the one table in the query, in a type wide enough to sum.
Spark's hashes pass over nulls, so there the columns' names are hashed too. -#}
{% macro row_hash(alias) -%} {{ adapter.dispatch("row_hash", "payback")(alias) }} {%- endmacro %}

{% macro default__row_hash(alias) -%} hash({{ alias }}) {%- endmacro %}

{% macro spark__row_hash(alias) -%}
    cast(xxhash64(to_json(struct({{ alias }}.*))) as decimal(38, 0))
{%- endmacro %}
