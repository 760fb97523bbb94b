{#- The standard errors either side of an estimate that make a 95% interval. -#}
{% macro z_95() -%} 1959963984540054e-15 {%- endmacro %}


{#- A bound of Wilson's 95% interval for a share: `side` is -1 for the lower and 1 for the upper. -#}
{% macro share_bound(hits, size, side) -%}
    {%- set square = "power(" ~ payback.z_95() ~ ", 2)" -%}
    {%- set spread = "sqrt(" ~ payback.divide(hits, size) ~ " * (" ~ size ~ " - " ~ hits ~ ") + " ~ square ~ " / 4)" -%}
    round(
        ({{ hits }} + {{ square }} / 2 + {{ side }} * {{ payback.z_95() }} * {{ spread }})
        / ({{ size }} + {{ square }}),
        12
    )
    + 0
{%- endmacro %}


{#- A query of the acceptance rates 0.05, 0.10, … 1. -#}
{% macro acceptance_rates() -%}
    select cast(step * 0.05 as decimal(3, 2)) as acceptance_rate
    from ({{ payback.whole_numbers("step", 1, 20) }}) as steps
{%- endmacro %}


{#- The first of those rates that takes in the customer at `position` from the best, when a rate
accepts its share of the customers rounded up. -#}
{% macro lowest_acceptance_rate(position, customers) -%}
    cast((floor(20 * ({{ position }} - 1) / {{ customers }}) + 1) * 0.05 as decimal(3, 2))
{%- endmacro %}


{#- The group that a value counts in, from an attribute's row and its `protected_as`. Ages and births
go by decades, whether in years, in days or as dates. -#}
{% macro protected_group() -%}
    {%- set step = "case when abs(number_value) < 3000 then 10 else 3650 end" -%}
    {%- set start = "(floor(number_value / " ~ step ~ ") * " ~ step ~ ")" -%}
    case
        when protected_as = 'age' and abs(number_value) >= 15
        then concat(cast({{ start }} as bigint), ' to < ', cast({{ start }} + {{ step }} as bigint))
        when protected_as = 'age' and text_value like '____-__-__'
        then concat(substr(text_value, 1, 3), '0s')
        else coalesce(text_value, {{ payback.number_text("number_value") }}, '(missing)')
    end
{%- endmacro %}
