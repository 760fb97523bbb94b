{#- The example book runs for 44 months from January 2021: 15 cohorts, the last with 30 months. -#}
{% macro example_months() %} {{ return(44) }} {% endmacro %}


{% macro example_date(book_month) -%}
    {{ payback.month_start("(2021 * 12 + " ~ book_month ~ ")") }}
{%- endmacro %}


{#- Up to eight columns of independent draws, uniform on (0, 1), from one column of md5 hashes. -#}
{% macro uniform_draws(hash, names) -%}
    {%- for name in names %}
        (
            {{ payback.hex_to_number("substr(" ~ hash ~ ", " ~ (4 * loop.index - 3) ~ ", 4)") }}
            + 5e-1
        )
        / 65536 as {{ name }}_draw
        {{- "," if not loop.last }}
    {%- endfor %}
{%- endmacro %}


{#- The value on which a uniform draw lands. `shares` maps values to percentages; what they leave
of 100 is missing. -#}
{% macro pick(draw, shares) -%}
    case
        {%- for value in shares %}
            when {{ draw }} * 100 < {{ (shares.values() | list)[: loop.index] | sum }}
            then {{ payback.text(value) if value is string else value }}
        {%- endfor %}
    end
{%- endmacro %}
