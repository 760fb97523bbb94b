{#- Paper 4, section 2: the card behaviour before a loan. Each of seven items gives its twelve
monthly values, five statistics over three windows, and their two differences between windows:
7 × (12 + 5 × 5) = 259 features. -#}
{% macro card_items() %}
    {{ return(["previous_balance", "purchases", "cash_advances", "balance", "payments", "minimum_due", "previous_minimum_due"]) }}
{% endmacro %}


{#- Each feature's name, and its formula in the columns `<item>_1` (last month) to `<item>_12`. -#}
{% macro card_features() %}
    {%- set features = {} -%}
    {%- for item in payback.card_items() -%}
        {%- set months = [] -%}
        {%- for months_before in range(1, 13) -%}
            {%- do months.append(item ~ "_" ~ months_before) -%}
            {%- do features.update({months[-1]: months[-1]}) -%}
        {%- endfor -%}
        {%- set short = payback.statistics_of(months[:3]) -%}
        {%- set middle = payback.statistics_of(months[:6]) -%}
        {%- set long = payback.statistics_of(months) -%}
        {%- for statistic in short -%}
            {%- set name = item ~ "_" ~ statistic -%}
            {#- fmt: off -#}
            {%- do features.update({
                name ~ "_3": short[statistic],
                name ~ "_6": middle[statistic],
                name ~ "_12": long[statistic],
                name ~ "_6_less_3": middle[statistic] ~ " - " ~ short[statistic],
                name ~ "_12_less_6": long[statistic] ~ " - " ~ middle[statistic],
            }) -%}
        {#- fmt: on -#}
        {%- endfor -%}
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
