{#- Users' text as a string literal. -#}
{% macro text(value) -%} {{ return(adapter.dispatch("text", "payback")(value)) }} {%- endmacro %}

{% macro default__text(value) -%} {{ "'" ~ value | replace("'", "''") ~ "'" }} {%- endmacro %}

{#- Spark reads backslash escapes in a literal, and replaces ${…} in a query before parsing it. -#}
{% macro spark__text(value) -%}
    {{ "'" ~ value | replace("\\", "\\\\") | replace("'", "\\'") | replace("$", "\\u0024") ~ "'" }}
{%- endmacro %}


{% macro to_text(expression) -%} cast({{ expression }} as {{ dbt.type_string() }}) {%- endmacro %}


{#- A quotient that is null, never infinite or an error, when the divisor is zero. -#}
{% macro divide(dividend, divisor) -%}
    cast({{ dividend }} as double) / nullif({{ divisor }}, 0)
{%- endmacro %}


{#- A sum of computed amounts that does not depend on the order of the rows. -#}
{% macro exact_sum(expression) -%}
    cast(sum(cast({{ expression }} as decimal(38, 9))) as double)
{%- endmacro %}


{#- A fast `exact_sum`, for many rows. Doubles that are multiples of 1/65536 add without rounding,
and so in any order, up to a total of 137 billion. Beyond it only their last digit can vary. -#}
{% macro money_sum(expression) -%}
    (coalesce(sum(round(65536e0 * ({{ expression }}))), 0) / 65536)
{%- endmacro %}


{#- A number as people write it: 36 and not 36.0. -#}
{% macro number_text(number) -%}
    case
        when {{ number }} = floor({{ number }}) and abs({{ number }}) < 1e15
        then {{ payback.to_text("cast(" ~ number ~ " as bigint)") }}
        else {{ payback.to_text(number) }}
    end
{%- endmacro %}


{#- Whole money, and a share as a percentage, for a sentence. -#}
{% macro money_text(amount) -%}
    {{ return(adapter.dispatch("money_text", "payback")(amount)) }}
{%- endmacro %}

{% macro default__money_text(amount) -%}
    format('{:,}', cast(round({{ amount }}) as bigint))
{%- endmacro %}

{% macro spark__money_text(amount) -%}
    format_number(cast(round({{ amount }}) as bigint), 0)
{%- endmacro %}


{% macro percent_text(share) -%}
    concat(cast(round(100 * ({{ share }}), 1) as decimal(18, 1)), '%')
{%- endmacro %}


{#- Users' text as the name of a column. Not every adapter's own quoting doubles a quote inside it. -#}
{% macro column_name(name) %}
    {%- set mark = adapter.quote("")[0] -%}
    {{ return(mark ~ name | replace(mark, mark * 2) ~ mark) }}
{% endmacro %}
