{#- A bound of Wilson's 95% interval for a share: `side` is -1 for the lower and 1 for the upper. -#}
{% macro share_bound(hits, size, side) -%}
    {%- set spread = "sqrt(" ~ payback.divide(hits, size) ~ " * (" ~ size ~ " - " ~ hits ~ ") + 0.9604)" -%}
    round(({{ hits }} + 1.9208 + {{ side * 1.96 }} * {{ spread }}) / ({{ size }} + 3.8416), 12) + 0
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
