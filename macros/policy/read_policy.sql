{#- `payback_policy` with its numbers as numbers, and a message if any entry is wrong. It has
`min_value_per_unit` only if that is given, since a floor that the lender sets always applies. -#}
{% macro read_policy(given) %}
    {#- fmt: off -#}
    {%- set limits = {
        "budget_share": [0.01, 1, "a share of today's lending from 0.01 to 1, such as 0.7"],
        "max_loss_rate": [0, 1, "null, or a fraction from 0 to 1, such as 0.05 for 5% of the money lent"],
        "min_value_per_unit": [-1, 1, "null, or a fraction from -1 to 1, such as 0.01 for 1% of the money lent"],
    } -%}
    {#- fmt: on -#}
    {%- set read, faults = {}, [] -%}
    {%- for name, value in given.items() -%}
        {%- if name == "adopt" and value | string | lower in ["true", "false"] -%}
            {%- do read.update({name: value | string | lower == "true"}) -%}
        {%- elif name == "adopt" -%}
            {%- do faults.append("payback_policy.adopt is '" ~ value ~ "'; it must be true or false.") -%}
        {%- elif name not in limits -%}
            {%- do faults.append("payback_policy." ~ name ~ " is not a limit. Use " ~ limits | join(", ") ~ " or adopt.") -%}
        {%- elif value is none and name != "budget_share" -%} {%- do read.update({name: none}) -%}
        {%- elif payback.is_number(value) and limits[name][0] <= value | float <= limits[name][1] -%}
            {%- do read.update({name: value | float}) -%}
        {%- else -%}
            {%- do faults.append("payback_policy." ~ name ~ " is '" ~ value ~ "'; it must be " ~ limits[name][2] ~ ".") -%}
        {%- endif -%}
    {%- endfor -%}
    {%- set whole = dict(payback.setting_definitions().policy.default, **read) -%}
    {{ return([none, faults | join("\n- ")] if faults else [whole, none]) }}
{% endmacro %}
