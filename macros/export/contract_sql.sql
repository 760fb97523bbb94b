{#- A query of the contract of one row of `applicants`: what it gives, or else the usual one. It has the
columns that the schedule reads, for a unit lent. -#}
{% macro contract_sql(is_loan) %}
    {%- set readings = dict(run_query("select attribute, reading_sql from " ~ ref("int_payback__roles")).rows | map("list")) -%}
    {%- set query = "select input, column_name from " ~ ref("stg_payback__input_columns") ~ " where input in ('accounts', 'applications')" -%}
    {%- set columns = run_query(query).rows -%}
    {%- set given = (columns | selectattr("input", "eq", "applications") | list or columns) | map(attribute="column_name") | list -%}
    {%- set read = [] -%}
    {%- for name in "repayment balloon months_between_payments grace_months interest_only_months amount term_months annual_rate".split() -%}
        {%- set is_read = name in given and readings.get(name) and (name != "amount" or "balloon" in given) and (is_loan or name in ["term_months", "annual_rate"]) -%}
        {%- do read.append("cast(" ~ (readings[name] if is_read else "null") ~ (" as text)" if name == "repayment" else " as double precision)") ~ " as " ~ name) -%}
    {%- endfor -%}
    {%- set kinds = {"from_term": "integer", "to_term": "integer", "repayment": "text", "balloon_share": "double", "months_between_payments": "integer", "grace_months": "integer", "interest_only_months": "integer", "share": "double"} -%}
    {%- set usual = "select * from " ~ ref("int_payback__usual_contracts") ~ " where known_at = 'now' and " ~ is_loan ~ " order by from_term" -%}
    {%- set chosen -%}
        select 1 as amount, own.annual_rate, own.term_months, {{ payback.contract_or_usual("own") }}
        from (select *, {{ payback.balloon_share() }} as balloon_share from written) as own
        left join usual on own.term_months between usual.from_term and usual.to_term
    {%- endset -%}
    {{ return("with " ~ payback.exported_table("usual", usual, kinds) ~ ",\nwritten as (select " ~ read | join(",\n") ~ ")\n" ~ payback.exported_sql(chosen)) }}
{% endmacro %}


{#- A query of the attribute `scheduled_cover_month` of one row of `applicants`. -#}
{% macro cover_month_sql(population) %}
    {%- set covered -%}
        as contract
        inner join generate_series(1, {{ payback.longest_term() }}) as ages (age) on age <= term_months
        where annual_rate >= 0 and {{ payback.is_covered_by_schedule("age") }}
    {%- endset -%}
    {%- set contract = payback.contract_sql(payback.setting("product") != "revolving" and population != "cards") -%}
    {{ return("select 1 + min(age) from (" ~ contract ~ "\noffset 0) " ~ payback.exported_sql(covered)) }}
{% endmacro %}
