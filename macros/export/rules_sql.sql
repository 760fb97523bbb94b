{#- A card's constant plus one `case` for each of its attributes. -#}
{% macro points_sql(card) %}
    {%- set query -%}
        select *, points as result from {{ ref("payback__scorecard_rules") }}
        where scorecard = '{{ card.scorecard }}' and segment = {{ payback.text(card.segment) }}
        order by attribute, rule_number
    {%- endset -%}
    {%- set terms = [card.constant] -%}
    {%- for attribute, rules in run_query(query).rows | groupby("attribute") -%}
        {%- do terms.append(payback.rules_sql(attribute, rules, card.population)) -%}
    {%- endfor -%}
    {{ return(terms | join("\n+ ")) }}
{% endmacro %}


{#- The segment of `scorecard_points` that scores a row. -#}
{% macro segment_sql(cards) %}
    {%- set query -%}
        select
            cells.attribute,
            cells.rule,
            case when count(cells.lower_bound) = count(*) then min(cells.lower_bound) end as lower_bound,
            case when count(cells.upper_bound) = count(*) then max(cells.upper_bound) end as upper_bound,
            cells.number_value,
            cells.text_value,
            coalesce(cards.segment, 'all') as result
        from {{ ref("int_payback__cells") }} as cells
        left join
            {{ ref("int_payback__cards") }} as cards
            on cells.segment = cards.segment
            and cards.scorecard = '{{ cards[0].scorecard }}'
            and cards.is_in_use
        where cells.segment is not null
        group by 1, 2, 5, 6, 7, cells.segment
        order by min(cells.cell_id), cells.text_value
    {%- endset -%}
    {%- set rules = run_query(query).rows -%}
    {{ return(payback.rules_sql(rules[0].attribute, rules, cards[0].population)) }}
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
        select distinct attribute, is_derived from {{ ref("int_payback__cells") }} where population = '{{ population }}'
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
