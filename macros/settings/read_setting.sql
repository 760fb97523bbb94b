{#- Returns the value in its standard form, and a message when it is not allowed. -#}
{% macro read_setting(name, given) %}
    {%- set rule = payback.setting_definitions()[name] -%}
    {%- set value, allowed = none, none -%}

    {%- if rule.kind in ["text", "relation"] and modules.re.search("postgres(ql)?://", given | string) -%}
        {{ return([none, "payback_" ~ name ~ " holds a server's address, which belongs in the environment variable PAYBACK_SOURCE_URL. Give an input as postgres:schema.table."]) }}
    {%- endif -%}

    {#- The scorecards may be the name of a YAML file, which `stg_payback__origin` reads. -#}
    {%- if rule.kind == "text" or (name == "scorecards" and given is string) -%}
        {%- set allowed = "a name or a path" -%}
        {%- set value = given | string if given is string or payback.is_number(given) -%}
    {%- elif rule.kind == "relation" -%}
        {%- set allowed = "a model's name, source('name', 'table'), schema.table, or postgres: and then a table or a query; files go in payback_book" -%}
        {%- set value = given | trim if given is string and payback.is_relation(given | trim) -%}
    {%- elif rule.kind == "choice" -%}
        {%- set allowed = "one of " ~ rule.choices | join(", ") -%}
        {%- set value = given if given in rule.choices -%}
    {%- elif rule.kind == "whole" -%}
        {%- set allowed = "a whole number from " ~ rule.least ~ " to " ~ rule.most -%}
        {%- set value = payback.whole_number(given, rule.least, rule.most) -%}
    {%- elif rule.kind == "positive" -%}
        {%- set allowed = "a number above 0" -%}
        {%- set value = given | float if payback.is_number(given) and given | float > 0 -%}
    {%- elif rule.kind == "fraction" -%}
        {%- set allowed = "a fraction from 0 to 1, such as 0.12 for 12%" -%}
        {%- set value = given | float if payback.is_number(given) and 0 <= given | float <= 1 -%}
    {%- elif rule.kind == "month" -%}
        {%- set allowed = "a month or a date, such as 2024-06 or 2024-06-30" -%}
        {%- set value = payback.month_of(given) -%}
    {%- elif rule.kind == "dates" -%}
        {%- set allowed = "a list of months, such as [2023-06, 2023-12], or [] for none" -%}
        {%- set months = [] -%}
        {%- for month in (given if payback.is_list(given) else [given]) -%}
            {%- do months.append(payback.month_of(month)) -%}
        {%- endfor -%}
        {%- set value = months | unique | sort if none not in months -%}
    {%- elif rule.kind == "months" -%}
        {%- set allowed = "a list of months on book from 1 to 600, such as [12, 24, 30]" -%}
        {%- set months = [] -%}
        {%- for month in (given if payback.is_list(given) else []) -%}
            {%- do months.append(payback.whole_number(month, 1, 600)) -%}
        {%- endfor -%}
        {%- set value = months | unique | sort if months and none not in months -%}
    {%- elif rule.kind == "names" -%}
        {%- set allowed = "a list of column names, such as [age, income]" -%}
        {%- if given in rule.get("choices", []) -%} {%- set value = given -%}
        {%- elif payback.is_list(given) -%} {%- set value = given | map("string") | list -%}
        {%- endif -%}
    {%- elif rule.kind == "pricing" and given is mapping -%}
        {{ return(payback.read_pricing(given)) }}
    {%- elif rule.kind == "policy" and given is mapping -%} {{ return(payback.read_policy(given)) }}
    {%- elif rule.kind == "budget" and given is mapping -%} {{ return(payback.read_budget(given)) }}
    {%- elif rule.kind == "scenarios" and given is mapping -%}
        {{ return(payback.read_scenarios(given)) }}
    {%- elif rule.kind == "overlays" and given is mapping -%}
        {{ return(payback.read_overlays(given)) }}
    {%- elif rule.kind == "offer_limits" and given is mapping -%}
        {{ return(payback.read_offer_limits(given)) }}
    {%- elif rule.kind in ["mapping", "pricing", "policy", "budget", "scenarios", "overlays", "offer_limits"] -%}
        {%- set allowed = "a mapping of names to values, written {name: value}" -%}
        {%- set value = payback.with_dates_as_text(given) if given is mapping -%}
    {%- endif -%}

    {%- if value is undefined or value is none or value == "" -%}
        {{ return([none, "payback_" ~ name ~ " is '" ~ given ~ "'; it must be " ~ allowed ~ "."]) }}
    {%- endif -%}
    {{ return([value, none]) }}
{% endmacro %}


{#- YAML reads 2019-08-01 as a date, which JSON cannot hand to Python. -#}
{% macro with_dates_as_text(given) %}
    {%- if given is not mapping -%}
        {{ return(given | string if given.isoformat is defined else given) }}
    {%- endif -%}
    {%- set plain = {} -%}
    {%- for name, value in given.items() -%}
        {%- do plain.update({name: payback.with_dates_as_text(value)}) -%}
    {%- endfor -%}
    {{ return(plain) }}
{% endmacro %}


{#- Numbers may arrive as text, as they do from `env_var`. -#}
{% macro is_number(given) %}
    {%- set pattern = "-?[0-9]+([.][0-9]+)?(e-[0-9]+)?" -%}
    {{ return(modules.re.fullmatch(pattern, given | string) is not none) }}
{% endmacro %}


{% macro month_of(given) %}
    {%- set pattern = "[12][0-9]{3}-(0[1-9]|1[0-2])(-(0[1-9]|[12][0-9]|3[01]))?" -%}
    {{ return((given | string)[:7] if modules.re.fullmatch(pattern, given | string) else none) }}
{% endmacro %}


{% macro whole_number(given, least, most) %}
    {%- set is_whole = payback.is_number(given) and given | float == given | int -%}
    {{ return(given | int if is_whole and least <= given | int <= most else none) }}
{% endmacro %}


{% macro is_list(given) %}
    {{ return(given is sequence and given is not string and given is not mapping) }}
{% endmacro %}


{% macro is_relation(given) %}
    {%- set name = "(\\w+|\"[^\"]+\"|`[^`]+`)" -%}
    {%- set argument = " *('[^'\"]+'|\"[^'\"]+\") *" -%}
    {%- set forms = [
        name ~ "([.]" ~ name ~ "){0,2}(?<![.]csv)(?<![.]xlsx)(?<![.]parquet)",
        "postgres: *\\S[\\s\\S]*",
        "ref *[(]" ~ argument ~ "(," ~ argument ~ ")?[)]",
        "source *[(]" ~ argument ~ "," ~ argument ~ "[)]",
    ] -%}
    {{ return(modules.re.fullmatch(forms | join("|"), given) is not none) }}
{% endmacro %}
