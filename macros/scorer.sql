{#- The one scorer: a query of each member's sums of `amounts` over its cells. `parts` has a row for
each `cell_id` and `keys`. -#}
{% macro sum_over_cells(parts, amounts, keys=[]) -%}
    select
        {{ (keys + ["member_id"]) | join(", ") }}
        {%- for amount in amounts %}, sum({{ amount }}) as {{ amount }} {%- endfor %}
    from {{ ref("int_payback__member_cells") }}
    inner join {{ parts }} using (cell_id)
    group by {{ (keys + ["member_id"]) | join(", ") }}
{%- endmacro %}


{#- Effects are summed as decimals, so that their order cannot change the last digit. -#}
{% macro thousandths(effect) -%} cast(1000 * {{ effect }} as decimal(18, 9)) {%- endmacro %}
