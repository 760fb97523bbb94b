{#- `payback_budget` with `new_lending` as a list of months, and a message if any entry is wrong. -#}
{% macro read_budget(given) %}
    {%- set read, faults = {}, [] -%}
    {%- for name, value in given.items() if value is not none or name not in ["new_lending", "growth", "policy"] -%}
        {%- set is_wrong = "payback_budget." ~ name ~ " is '" ~ value ~ "'; it must be " -%}
        {%- if name == "new_lending" -%}
            {%- set months, volumes = value if payback.is_list(value) else [value], [] -%}
            {%- for each in months if payback.is_number(each) and each | float >= 0 -%}
                {%- do volumes.append(each | float) -%}
            {%- endfor -%}
            {%- do read.update({name: volumes}) -%}
            {%- if not volumes or volumes | length < months | length -%}
                {%- do faults.append(is_wrong ~ "a month's volume of 0 or more, such as 350000, or a list of months.") -%}
            {%- endif -%}
        {%- elif name == "growth" and payback.is_number(value) and -1 <= value | float <= 1 -%}
            {%- do read.update({name: value | float}) -%}
        {%- elif name == "growth" -%}
            {%- do faults.append(is_wrong ~ "a yearly fraction from -1 to 1, such as 0.1 for 10%. For more, list the months in new_lending.") -%}
        {%- elif name == "policy" and value in ["in_force", "today", "recommended"] -%}
            {%- do read.update({name: value}) -%}
        {%- elif name == "policy" -%}
            {%- do faults.append(is_wrong ~ "one of in_force, today, recommended.") -%}
        {%- else -%}
            {%- do faults.append("payback_budget." ~ name ~ " is not known. Use new_lending, growth or policy, and write numbers without commas.") -%}
        {%- endif -%}
    {%- endfor -%}
    {{ return([none, faults | join("\n- ")] if faults else [read, none]) }}
{% endmacro %}
