{#- A fitted model's constant plus one `case` for each of its attributes. `part` is what a bin adds:
its `points`, or an effect. -#}
{% macro points_sql(fitted_model, part="points", constant=none) %}
    {%- set query -%}
        select *, {{ part }} as result from {{ ref("int_payback__rules") }}
        where scorecard_id = {{ payback.text(fitted_model.scorecard_id) }}
        order by attribute, rule_number
    {%- endset -%}
    {%- set terms = [fitted_model.constant if constant is none else constant] -%}
    {%- for attribute, rules in run_query(query).rows | groupby("attribute", case_sensitive=true) -%}
        {%- do terms.append(payback.rules_sql(attribute, rules, fitted_model.population)) -%}
    {%- endfor -%}
    {{ return(terms | join("\n+ ")) }}
{% endmacro %}


{#- The segment of `scorecard_points` that scores a row. -#}
{% macro segment_sql(printed) %}
    {%- set query -%}
        select
            cells.attribute,
            cells.rule,
            case when count(cells.lower_bound) = count(*) then min(cells.lower_bound) end as lower_bound,
            case when count(cells.upper_bound) = count(*) then max(cells.upper_bound) end as upper_bound,
            cells.number_value,
            cells.text_value,
            coalesce(printed.segment, 'all') as result
        from {{ ref("int_payback__cells") }} as cells
        left join
            {{ ref("int_payback__scorecards") }} as printed
            on cells.segment = printed.segment
            and printed.scorecard = '{{ printed[0].scorecard }}'
            and printed.is_in_use
        where cells.segment is not null and cells.known_at = 'now'
        group by 1, 2, 5, 6, 7, cells.segment
        order by min(cells.cell_id), cells.text_value
    {%- endset -%}
    {%- set rules = run_query(query).rows -%}
    {{ return(payback.rules_sql(rules[0].attribute, rules, printed[0].population)) }}
{% endmacro %}


{#- A `case` that gives the `result` of the attribute's rule that takes a row. -#}
{% macro rules_sql(attribute, rules, population) %}
    {%- set value = payback.attribute_sql(attribute, population) -%}
    {%- if rules | rejectattr("text_value", "none") | list -%}
        {{ return(payback.categories_sql(value, rules)) }}
    {%- endif -%}

    {%- set lines = ["case"] -%}
    {%- for rule in rules -%}
        {%- set conditions = [value ~ " is null"] if rule.rule == "missing" else [] -%}
        {%- for operator, number in [(" = ", rule.number_value), (" >= ", rule.lower_bound), (" < ", rule.upper_bound)] if number is not none -%}
            {%- do conditions.append(value ~ operator ~ number) -%}
        {%- endfor -%}
        {%- set test = conditions | join(" and ") or value ~ " is not null" -%}
        {%- do lines.append("    when " ~ test ~ " then " ~ payback.exported_value(rule.result)) -%}
    {%- endfor -%}
    {{ return(lines | join("\n") ~ "\nend") }}
{% endmacro %}


{#- As in a run, case and spacing do not make a new category, unless the model tells two such apart. -#}
{% macro categories_sql(value, rules) %}
    {%- set categories = rules | rejectattr("text_value", "none") | list -%}
    {%- set spaced = [] -%}
    {%- for rule in categories -%}
        {%- do spaced.append(rule.text_value.split() | join(" ")) -%}
    {%- endfor -%}
    {%- set is_loose = spaced | unique(case_sensitive=false) | list | length == categories | length -%}

    {%- set text = "coalesce(cast(" ~ value ~ " as text), '')" -%}
    {%- set loose = "lower(trim(regexp_replace(" ~ text ~ ", '[[:space:]' || chr(160) || ']+', ' ', 'g')))" -%}
    {%- set lines = ["case " ~ (loose if is_loose else text)] -%}
    {%- for rule in categories -%}
        {%- set spelling = "lower(" ~ payback.exported_value(spaced[loop.index0]) ~ ")" if is_loose else payback.exported_value(rule.text_value) -%}
        {%- do lines.append("    when " ~ spelling ~ " then " ~ payback.exported_value(rule.result)) -%}
    {%- endfor -%}
    {%- for kind, opening in [("missing", "when '' then "), ("unseen", "else ")] -%}
        {%- for rule in rules | selectattr("rule", "eq", kind) -%}
            {%- do lines.append("    " ~ opening ~ payback.exported_value(rule.result)) -%}
        {%- endfor -%}
    {%- endfor -%}
    {{ return(lines | join("\n") ~ "\nend") }}
{% endmacro %}


{#- A column of the table, or the formula of a derived attribute. -#}
{% macro attribute_sql(attribute, population) %}
    {%- set query -%}
        select distinct attribute, is_derived from {{ ref("int_payback__cells") }} where population = '{{ population }}' and known_at = 'now'
    {%- endset -%}
    {%- set is_derived = dict(run_query(query).rows | map("list")) -%}
    {%- if not is_derived[attribute] -%}
        {{ return(payback.exported_name(attribute)) }}
    {%- endif -%}

    {#- The first purchase is read as in this build's applications; without any, as in its accounts. -#}
    {%- set query -%}
        select column_name from {{ ref("stg_payback__input_columns") }}
        where input = 'applications' and column_name in ('first_purchase', 'amount')
        order by column_name desc
    {%- endset -%}
    {%- set columns = run_query(query).columns[0].values() or ["amount" if "amount" in is_derived else "first_purchase"] -%}
    {#- PostgreSQL rounds a double only to a whole number. -#}
    {%- set formula = payback.derived_attributes()[attribute].unrounded.split() | join(" ") -%}
    {%- set read = {"first_purchase": "coalesce(" ~ columns | join(", ") ~ ")"} -%}
    {%- set typed = [] -%}
    {%- for word in modules.re.split("(\\w+)", formula) -%}
        {%- set is_column = word in payback.derived_attributes()[attribute].needs -%}
        {%- do typed.append("cast(" ~ read.get(word, word) ~ " as double)" if is_column else word) -%}
    {%- endfor -%}
    {{ return(payback.exported_sql("(round((" ~ typed | join ~ ") * 1e8) / 1e8)")) }}
{% endmacro %}
