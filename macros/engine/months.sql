{#- Months are counted as year * 12 + month, so that month arithmetic is the same on every engine. -#}
{% macro month_index(date) -%}
    cast(year({{ date }}) * 12 + month({{ date }}) as integer)
{%- endmacro %}


{#- The first day of a counted month. -#}
{% macro month_start(month_index) -%}
    make_date(
        cast(floor(({{ month_index }} - 1) / 12) as integer),
        cast(({{ month_index }} - 1) % 12 + 1 as integer),
        1
    )
{%- endmacro %}


{#- A month as a key that can also hold `all`, such as `2024-03`. -#}
{% macro month_label(date) -%} substr({{ payback.to_text(date) }}, 1, 7) {%- endmacro %}


{#- The same of a counted month. -#}
{% macro month_text(month_index) -%}
    {{ payback.month_label(payback.month_start(month_index)) }}
{%- endmacro %}


{#- True for the counted months that `payback_as_of` leaves in the book. -#}
{% macro is_within_as_of(month_index) -%}
    {%- set as_of = payback.setting("as_of") -%}
    {%- if as_of -%} {{ month_index }} <= {{ as_of[:4] }} * 12 + {{ as_of[5:] | int }}
    {%- else -%} true
    {%- endif -%}
{%- endmacro %}
