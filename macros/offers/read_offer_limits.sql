{#- `payback_offer_limits` with its numbers as numbers, and a message if any entry is wrong. -#}
{% macro read_offer_limits(given) %}
    {#- fmt: off -#}
    {%- set limits = {
        "min_rate": [0, 5, "a yearly fraction, such as 0.06 for 6%"],
        "max_rate": [0, 5, "a yearly fraction, such as 0.24 for 24%"],
        "min_amount_share": [0, 1, "a share of the amount applied for from 0 to 1, such as 0.5"],
    } -%}
    {#- fmt: on -#}
    {%- set read, faults = {}, [] -%}
    {%- for name, value in given.items() -%}
        {%- set where = "payback_offer_limits." ~ name -%}
        {%- if name == "terms" -%}
            {%- set terms = [] -%}
            {%- for term in (value if payback.is_list(value) else [value]) -%}
                {%- do terms.append(payback.whole_number(term, 1, payback.longest_term())) -%}
            {%- endfor -%}
            {%- if none in terms -%}
                {%- do faults.append(where ~ " is '" ~ value ~ "'; it must be a list of months, such as [24, 36].") -%}
            {%- else -%} {%- do read.update({name: terms | unique | sort}) -%}
            {%- endif -%}
        {%- elif name not in limits -%}
            {%- do faults.append(where ~ " is not a limit. Use " ~ limits | join(", ") ~ " or terms.") -%}
        {%- elif payback.is_number(value) and limits[name][0] <= value | float <= limits[name][1] -%}
            {%- do read.update({name: value | float}) -%}
        {%- else -%}
            {%- do faults.append(where ~ " is '" ~ value ~ "'; it must be " ~ limits[name][2] ~ ".") -%}
        {%- endif -%}
    {%- endfor -%}
    {%- if read.get("min_rate", 0) > read.get("max_rate", 5) -%}
        {%- do faults.append("payback_offer_limits.min_rate is above max_rate.") -%}
    {%- endif -%}
    {{ return([none, faults | join("\n- ")] if faults else [read, none]) }}
{% endmacro %}
