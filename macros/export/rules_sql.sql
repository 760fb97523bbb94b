{#- A query that reads these attributes from one row of `applicants` as a run reads them from a file,
and works out the derived ones. `payback.attributes.reading` wrote each column's SQL. -#}
{% macro cleaned_sql(attributes, population) %}
    {%- set readings = dict(run_query("select attribute, reading_sql from " ~ ref("int_payback__roles")).rows | map("list")) -%}
    {%- set query = "select distinct attribute from " ~ ref("int_payback__cells") ~ " where is_derived and known_at = 'now' and population = '" ~ population ~ "'" -%}
    {%- set derived = run_query(query).columns[0].values() -%}

    {#- The first purchase is read as in this build's applications; without any, as in its accounts. -#}
    {%- set query = "select column_name from " ~ ref("stg_payback__input_columns") ~ " where input = 'applications'" -%}
    {%- set given = run_query(query).columns[0].values() -%}
    {%- if "amount" in readings and "first_purchase" not in given -%}
        {%- do readings.update({"first_purchase": readings.amount}) -%}
        {%- elif "amount" in readings and "amount" in given -%}
        {%- do readings.update({"first_purchase": "least(" ~ readings.first_purchase ~ ", " ~ readings.amount ~ ")"}) -%}
    {%- endif -%}

    {%- set read, results = {}, [] -%}
    {%- for attribute in attributes | unique(case_sensitive=true) -%}
        {%- set formula = payback.derived_attributes()[attribute] if attribute in derived -%}
        {%- set is_cover = formula and attribute == "scheduled_cover_month" -%}
        {%- for column in (formula.needs if formula else [attribute]) -%}
            {%- set name = payback.exported_name(column) -%}
            {%- do read.update({column: (readings.get(column) or "applicants." ~ name) ~ " as " ~ name}) -%}
        {%- endfor -%}
        {#- PostgreSQL rounds a double only to a whole number. -#}
        {%- set value = payback.exported_sql("round((" ~ formula.sql ~ ") * 1e8) / 1e8 as ") if formula -%}
        {%- set value = "(" ~ payback.cover_month_sql(population) ~ ") as " if is_cover else value -%}
        {%- do results.append(value ~ payback.exported_name(attribute)) -%}
    {%- endfor -%}
    {%- set columns = (["1 as payback_cleaned"] + results) | join(",\n") -%}
    {{ return("select " ~ columns ~ "\nfrom (select " ~ (read.values() | join(",\n") or "1") ~ "\noffset 0) as given offset 0") }}
{% endmacro %}


{#- Two CTEs: the table's rows as `applicants`, and their attributes as `cleaned`, both numbered. -#}
{% macro cleaned_applicants(table, attributes, population) -%}
    {#- fmt: off -#}
    applicants as materialized(
        select row_number() over () as payback_row, given.* from {{ table }} as given
    ),
    cleaned as materialized(
        select payback_row, own.*
        from applicants
        cross join lateral({{ payback.cleaned_sql(attributes, population) }}) as own
    )
{#- fmt: on -#}
{%- endmacro %}


{#- A fitted model's constant plus one `case` for each of its attributes. `part` is what a bin adds:
its `points`, or an effect. -#}
{% macro points_sql(fitted_model, part, constant) %}
    {%- set query -%}
        select cells.*, bins.{{ part }} as result
        from {{ ref("int_payback__cell_points") }} as bins
        inner join {{ ref("int_payback__cells") }} as cells on bins.cell_id = cells.cell_id
        where bins.scorecard_id = {{ payback.text(fitted_model.scorecard_id) }}
        order by cells.cell_id, cells.text_value
    {%- endset -%}
    {%- set terms = [constant] -%}
    {%- for attribute, rules in run_query(query).rows | groupby("attribute", case_sensitive=true) -%}
        {%- do terms.append(payback.rules_sql(attribute, rules)) -%}
    {%- endfor -%}
    {{ return(terms | join("\n+ ")) }}
{% endmacro %}


{#- A `case` on a column of `cleaned`, which gives the `result` of the cell that takes it. `rules` are
the attribute's rows of `int_payback__cells` in their order, so its ranges rise. -#}
{% macro rules_sql(attribute, rules) %}
    {%- set value, lines = "cleaned." ~ payback.exported_name(attribute), ["case"] -%}
    {%- for rule in rules -%}
        {%- if rule.rule == "missing" -%} {%- set test = " is null" -%}
        {%- elif rule.rule == "value" -%}
            {%- set test = " = " ~ payback.exported_value(rule.number_value if rule.text_value is none else rule.text_value) -%}
        {%- else -%}
            {%- set test = " is not null" if rule.upper_bound is none else " < " ~ rule.upper_bound -%}
        {%- endif -%}
        {%- if rule.upper_bound is none or rule.result != loop.nextitem.result -%}
            {%- do lines.append("    when " ~ value ~ test ~ " then " ~ payback.exported_value(rule.result)) -%}
        {%- endif -%}
    {%- endfor -%}
    {{ return(lines | join("\n") ~ "\nend") }}
{% endmacro %}
