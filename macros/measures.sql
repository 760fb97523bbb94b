{#- Paper 2's four measures, named as their columns in `customer_months`. -#}
{% macro measures() %}
    {{ return(["cumulative_profit", "cumulative_return", "average_profit", "average_return"]) }}
{% endmacro %}


{#- Each pair of measures once, in that order. -#}
{% macro measure_pairs() %}
    {%- set pairs = [] -%}
    {%- for a in payback.measures() -%}
        {%- for b in payback.measures()[loop.index :] -%}
            {%- do pairs.append((a, b)) -%}
        {%- endfor -%}
    {%- endfor -%}
    {{ return(pairs) }}
{% endmacro %}


{#- A query of the measures, in a column called `measure`. -#}
{% macro measure_rows() -%}
    {%- for measure in payback.measures() %}
        select
            '{{ measure }}' as measure,
            {{ measure.endswith("return") }} as is_return
            {{ "union all" if not loop.last }}
    {%- endfor %}
{%- endmacro %}


{#- A measure without its floating-point dust, which would tell equal customers apart. -#}
{% macro rounded_measure(measure) -%}
    round({{ measure }}, {{ 10 if measure.endswith("return") else 6 }}) + 0
{%- endmacro %}


{#- What customers are ranked by, highest first. Without a balance there is no return: a covered
customer then ranks above every finite return, and an uncovered one below. -#}
{% macro standing(measure) -%}
    coalesce(
        {{ payback.rounded_measure(measure) }}, case when is_covered then 1e300 else -1e300 end
    )
{%- endmacro %}


{#- A return on a group's balance. There is none unless the group owes something. -#}
{% macro return_on(amount, balance) -%}
    case when {{ balance }} > 0 then cast({{ amount }} as double) / {{ balance }} end
{%- endmacro %}
