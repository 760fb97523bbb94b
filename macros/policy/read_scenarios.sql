{#- `payback_scenarios` in its standard form, and a message when it is not allowed. A scenario keeps
only the figures that were given, since those of the upturn and the downturn are measured on the book. -#}
{% macro read_scenarios(given) %}
    {%- set most = {"default": 100, "prepayment": 100, "loss": 100, "weight": 1} -%}
    {%- set read, faults = {}, [] -%}
    {%- for name, figures in given.items() -%}
        {%- set place = "payback_scenarios." ~ name -%}
        {%- set plain = name | string | trim | lower -%}
        {%- if plain in read | map("lower") -%}
            {%- do faults.append(place ~ " is given twice: case does not make another scenario.") -%}
        {%- elif plain in ["base", "weighted", ""] -%}
            {%- do faults.append(place ~ " cannot be set: base is the book as it is, and weighted the mean. Use another name.") -%}
        {%- elif figures is not mapping -%}
            {%- do faults.append(place ~ " is '" ~ figures ~ "'; it must be a mapping, such as {default: 2, weight: 0.1}.") -%}
        {%- else -%}
            {%- set own = {} -%}
            {%- for figure, value in figures.items() -%}
                {%- if figure not in most -%}
                    {%- do faults.append(place ~ "." ~ figure ~ " is not a figure. Use " ~ most | join(", ") ~ ".") -%}
                {%- elif payback.is_number(value) and 0 <= value | float <= most[figure] -%}
                    {%- do own.update({figure: value | float}) -%}
                {%- else -%}
                    {%- do faults.append(place ~ "." ~ figure ~ " is '" ~ value ~ "'; it must be a number from 0 to " ~ most[figure] ~ ".") -%}
                {%- endif -%}
            {%- endfor -%}
            {%- do read.update({plain if plain in ["upturn", "downturn"] else name | string | trim: own}) -%}
        {%- endif -%}
    {%- endfor -%}
    {%- if read.values() | map(attribute="weight", default=0) | sum > 1.000000001 -%}
        {%- do faults.append("The weights of payback_scenarios add up to more than 1. Base takes what they leave.") -%}
    {%- endif -%}
    {{ return([none, faults | join("\n- ")] if faults else [read, none]) }}
{% endmacro %}
