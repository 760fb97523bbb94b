{#- `payback_overlays` in its standard form, and a message when it is not allowed. -#}
{% macro read_overlays(given) %}
    {%- set keys = ["reason", "amount", "factor", "stage", "segment"] -%}
    {%- set read, faults = {}, [] -%}
    {%- for name, own in given.items() -%}
        {%- set place = "payback_overlays." ~ name -%}
        {%- if own is not mapping -%}
            {%- do faults.append(place ~ " must be a mapping, such as {amount: 50000, stage: 2, reason: floods}.") -%}
        {%- else -%}
            {%- for key in own if key not in keys -%}
                {%- do faults.append(place ~ "." ~ key ~ " is not known. Use " ~ keys | join(", ") ~ ".") -%}
            {%- endfor -%}
            {%- set figure = "amount" if "amount" in own else "factor" -%}
            {%- set stage, segment = payback.whole_number(own.get("stage"), 1, 4), own.get("segment", {}) -%}
            {%- set checks = {
                " needs a reason, which is closed with the month.": own.get("reason") is string and own.reason | trim,
                " needs either an amount or a factor, as a plain number.": ("amount" in own) != ("factor" in own) and payback.is_number(own[figure]),
                ".factor must be from 0 to 100.": 0 <= own.get("factor", 0) | float <= 100,
                ".stage must be 1, 2, 3 or 4.": "stage" not in own or stage,
                ".segment must be a mapping of attributes to values, such as {region: north}.": segment is mapping,
            } -%}
            {%- for fault, is_met in checks.items() if not is_met -%}
                {%- do faults.append(place ~ fault) -%}
            {%- else -%}
                {%- set values = {} -%}
                {%- for attribute, value in segment.items() -%}
                    {%- do values.update({attribute | string: (value if payback.is_list(value) else [value]) | map("string") | list}) -%}
                {%- endfor -%}
                {%- do read.update({name | string: {"reason": own.reason | trim, figure: own[figure] | float, "stage": stage, "segment": values} }) -%}
            {%- endfor -%}
        {%- endif -%}
    {%- endfor -%}
    {{ return([none, faults | join("\n- ")] if faults else [read, none]) }}
{% endmacro %}
