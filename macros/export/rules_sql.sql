{#- A fitted model's constant plus one `case` for each of its attributes. `part` is what a bin adds:
its `points`, or an effect. -#}
{% macro points_sql(fitted_model, part="points", constant=none) %}
    {%- set query -%}
        select *, {{ part }} as result from {{ ref("int_payback__rules") }}
        where scorecard_id = {{ payback.text(fitted_model.scorecard_id) }}
        order by attribute, rule_number
    {%- endset -%}
    {%- set terms = [fitted_model.constant if constant is none else constant] -%}
    {%- for attribute, rules in run_query(query).rows | groupby("attribute") -%}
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


{#- A `case` that tries an attribute's rules in order. -#}
{% macro rules_sql(attribute, rules, population) %}
    {%- set value = payback.attribute_sql(attribute, population) -%}
    {%- set lines = ["case"] -%}
    {%- for rule in rules -%}
        {%- set conditions = [] -%}
        {%- if rule.rule == "missing" -%} {%- do conditions.append(value ~ " is null") -%}
        {%- elif rule.text_value in ["true", "false"] -%}
            {%- do conditions.append("lower(" ~ payback.to_text(value) ~ ") = '" ~ rule.text_value ~ "'") -%}
        {%- elif rule.text_value is not none -%}
            {%- do conditions.append(value ~ " = " ~ payback.text(rule.text_value)) -%}
        {%- elif rule.rule == "value" -%}
            {%- do conditions.append(value ~ " = " ~ rule.number_value) -%}
        {%- endif -%}
        {%- for operator, bound in [(" >= ", rule.lower_bound), (" < ", rule.upper_bound)] if bound is not none -%}
            {%- do conditions.append(value ~ operator ~ bound) -%}
        {%- endfor -%}

        {%- set result = payback.text(rule.result) if rule.result is string else rule.result -%}
        {%- set test = conditions | join(" and ") or value ~ " is not null" -%}
        {%- do lines.append("    when " ~ test ~ " then " ~ result) -%}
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
        {{ return(adapter.quote(attribute | replace('"', '""'))) }}
    {%- endif -%}

    {#- The first purchase is read as in this build's applications; without any, as in its accounts. -#}
    {%- set query -%}
        select column_name from {{ ref("stg_payback__input_columns") }}
        where input = 'applications' and column_name in ('first_purchase', 'amount')
        order by column_name desc
    {%- endset -%}
    {%- set columns = run_query(query).columns[0].values() or ["amount" if "amount" in is_derived else "first_purchase"] -%}
    {%- set formula = payback.derived_attributes()[attribute].sql.split() | join(" ") -%}
    {{ return(formula | replace("first_purchase", "cast(coalesce(" ~ columns | join(", ") ~ ") as double)")) }}
{% endmacro %}
