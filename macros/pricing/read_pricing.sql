{#- `payback_pricing` with its numbers as numbers, and a message if any entry is wrong. A name with
a number is an assumption about the book, and a name with a mapping is a scenario. -#}
{% macro read_pricing(given, scenario=none) %}
    {%- set rate, amount, positive = [0.000001, 0.5], [0, 1000000000000], [0.000001, 1000000000000] -%}
    {#- fmt: off -#}
    {%- set ranges = {
        "commission_rate": [0, 1], "funding_rate": [0, 0.5], "loss_given_default": [0, 1],
        "book_rate": rate, "offered_rate": rate, "monthly_rates": rate,
        "purchases": amount, "repayments": positive, "balance": amount,
        "revolver_purchases": amount, "revolver_repayments": positive, "revolver_balance": amount,
        "transactor_purchases": amount, "population_bad_rate": [0.000001, 0.999999],
        "months_to_repay": [1, 1200], "revolver_months_to_repay": [1, 1200],
        "take_intercept": [-1000, 1000], "take_rate_slope": [0, 1000], "take_good_slope": [-1000, 1000],
    } -%}
    {#- fmt: on -#}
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
                {%- set unit = " (0.02 is 2% a month)" if most == rate[1] else "" -%}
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


{#- A query of (scenario, assumption, value): one row for each number given, and one with no
assumption so that every scenario appears. A scenario starts from what was given for `book`. -#}
{% macro given_pricing_rows() -%}
    {%- set book, scenarios = {}, {"book": {} } -%}
    {%- for name, value in payback.setting("pricing").items() -%}
        {%- do (scenarios if value is mapping else book).update({name: value}) -%}
    {%- endfor -%}
    {%- for scenario, own in scenarios.items() %}
        select
            {{ payback.text(scenario) }} as scenario,
            {{ payback.to_text("null") }} as assumption,
            cast(null as double) as value
        {%- for name, values in dict(book, **own).items() %}
            {%- for value in (values if name == "monthly_rates" else [values]) %}
                union all
                select {{ payback.text(scenario) }}, '{{ name }}', cast({{ value }} as double)
            {%- endfor %}
            {%- endfor %} {{ "union all" if not loop.last }}
    {%- endfor %}
{%- endmacro %}
