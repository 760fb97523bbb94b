{#- Paper 4, section 2: the card behaviour before a loan. Each of seven items gives its twelve
monthly values, five statistics over three windows, and their two differences between windows:
7 × (12 + 5 × 5) = 259 features. -#}
{% macro card_items() %}
    {{ return(["previous_balance", "purchases", "cash_advances", "balance", "payments", "minimum_due", "previous_minimum_due"]) }}
{% endmacro %}


{#- An item's 37 features, as formulas in the columns `month_1` (last month) to `month_12`. -#}
{% macro item_features() %}
    {%- set features, months = {}, [] -%}
    {%- for months_before in range(1, 13) -%}
        {%- do months.append("month_" ~ months_before) -%}
        {%- do features.update({months_before | string: months[-1]}) -%}
    {%- endfor -%}
    {%- set short = payback.statistics_of(months[:3]) -%}
    {%- set middle = payback.statistics_of(months[:6]) -%}
    {%- set long = payback.statistics_of(months) -%}
    {%- for name in short -%}
        {#- fmt: off -#}
        {%- do features.update({
            name ~ "_3": short[name],
            name ~ "_6": middle[name],
            name ~ "_12": long[name],
            name ~ "_6_less_3": middle[name] ~ " - " ~ short[name],
            name ~ "_12_less_6": long[name] ~ " - " ~ middle[name],
        }) -%}
    {#- fmt: on -#}
    {%- endfor -%}
    {{ return(features) }}
{% endmacro %}


{#- Statistics across columns, which unlike aggregates cannot depend on the order of rows. The
deviation is the sample's, taken about the first column so that equal values give exactly 0. -#}
{% macro statistics_of(columns) %}
    {%- set n = columns | length -%}
    {%- set total = "(" ~ columns | join(" + ") ~ ")" -%}
    {%- set gaps, squares = [], [] -%}
    {%- for column in columns[1:] -%}
        {%- do gaps.append("(" ~ column ~ " - " ~ columns[0] ~ ")") -%}
        {%- do squares.append(gaps[-1] ~ " * " ~ gaps[-1]) -%}
    {%- endfor -%}
    {#- fmt: off -#}
    {{ return({
        "mean": total ~ " / " ~ n,
        "deviation": "sqrt((" ~ squares | join(" + ") ~ " - power(" ~ gaps | join(" + ") ~ ", 2) / " ~ n ~ ") / " ~ (n - 1) ~ ")",
        "maximum": "greatest(" ~ columns | join(", ") ~ ")",
        "minimum": "least(" ~ columns | join(", ") ~ ")",
        "sum": total,
    }) }}
{#- fmt: on -#}
{% endmacro %}
