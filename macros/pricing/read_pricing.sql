{#- `payback_pricing` with its numbers as numbers, and a message if any entry is wrong. A name with
a number is an assumption about the book, and a name with a mapping is a scenario. -#}
{% macro read_pricing(given, scenario=none) %}
    {%- set ranges = {} -%}
    {%- for name, each in payback.pricing_assumptions().items() if "range" in each -%}
        {%- do ranges.update({name: each.range}) -%}
    {%- endfor -%}
    {%- do ranges.update({"monthly_rates": ranges.book_rate}) -%}

    {%- set read, faults = {}, [] -%}
    {%- for key, value in given.items() -%}
        {%- set name = key | string -%}
        {%- set path = "payback_pricing." ~ (scenario ~ "." if scenario else "") ~ name -%}
        {%- if name in ranges -%}
            {%- set least, most = ranges[name] -%}
            {%- set is_grid = name == "monthly_rates" -%}
            {%- set values = value if is_grid and payback.is_list(value) else [value] -%}
            {%- set numbers = [] -%}
            {%- for each in values if payback.is_number(each) and least <= each | float <= most -%}
                {%- do numbers.append(each | float) -%}
            {%- endfor -%}
            {%- if numbers and numbers | length == values | length -%}
                {%- do read.update({name: numbers if is_grid else numbers[0]}) -%}
            {%- else -%}
                {%- set kind = "a list of numbers" if is_grid else "a number" -%}
                {%- set span = " from " ~ ("%f" % least).rstrip("0").rstrip(".") ~ " to " ~ most -%}
                {%- set unit = " (0.02 is 2% a month)" if most == ranges.book_rate[1] else "" -%}
                {%- do faults.append(path ~ " is '" ~ value ~ "'; it must be " ~ kind ~ span ~ unit ~ ".") -%}
            {%- endif -%}
        {%- elif value is not mapping or scenario -%}
            {%- set or_scenario = "" if scenario else ", or name a scenario: {dear_funds: {funding_rate: 0.015}}" -%}
            {%- do faults.append(path ~ " is not an assumption. Use " ~ ranges | join(", ") ~ or_scenario ~ ".") -%}
        {%- elif name | trim in ["", "all", "book", "published_example"] -%}
            {%- do faults.append(path ~ " cannot name a scenario. Choose another name; the book's own assumptions go directly under payback_pricing.") -%}
        {%- else -%}
            {%- set own, fault = payback.read_pricing(value, name) -%}
            {%- do read.update({name: own}) -%}
            {%- do faults.extend([fault] | select) -%}
        {%- endif -%}
    {%- endfor -%}
    {{ return([none, faults | join("\n- ")] if faults else [read, none]) }}
{% endmacro %}
