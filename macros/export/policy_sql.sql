{#- The standalone query of the policy. It is the SQL of `application_values` itself, with the fitted
tables written in. It serves one product, whose model is `population`. -#}
{% macro policy_sql(population, table) -%}
    {#- fmt: off -#}
    {%- set own = " where population = '" ~ population ~ "'" -%}
    {%- set rates = payback.value_rates() -%}
    {%- set is_loan = population == "value_loans" -%}

    {%- set cell_kinds = {"cell_id": "integer", "role": "text", "finding": "text"} -%}
    {%- for rate in rates -%}
        {%- do cell_kinds.update({rate ~ "_effect": "double", rate ~ "_gap": "double"}) -%}
    {%- endfor -%}
    {%- set model_kinds = {"known_at": "text", "population": "text"} -%}
    {%- for name in payback.value_assumptions() + ["usual_rate", "usual_limit", "horizon_months", "monthly_hurdle", "cutoff", "loss_weight", "min_value_per_unit"] -%}
        {%- do model_kinds.update({name: "double"}) -%}
    {%- endfor -%}
    {%- set month_kinds = {"known_at": "text", "population": "text", "month_on_book": "integer"} -%}
    {%- for name in ["default_hazard", "closing_hazard", "revolving", "transacting", "purchases"] -%}
        {%- do month_kinds.update({name: "double"}) -%}
    {%- endfor -%}

    {%- set model_query -%}
        select * from {{ ref("int_payback__value_models") }}
        inner join {{ ref("int_payback__decision_rules") }} using (population)
        {{ own }} and known_at = 'now'
    {%- endset -%}
    {%- set placings, read = [], [] -%}
    {%- set cells_query -%}
        select cells.*, cells.cell_id as result from {{ ref("int_payback__cells") }} as cells
        {{ own }} and known_at = 'now' and attribute in (
            select attribute from {{ ref("int_payback__value_gaps") }} {{ own }}
            and ({% for rate in rates %}{{ rate }}_effect != 0 {{ "or " if not loop.last }}{% endfor %})
        )
        order by attribute, cell_id, text_value
    {%- endset -%}
    {%- for attribute, rules in run_query(cells_query).rows | groupby("attribute", case_sensitive=true) -%}
        {%- do placings.append("select payback_row, " ~ payback.rules_sql(attribute, rules) ~ " as cell_id from cleaned") -%}
        {%- do read.append(attribute) -%}
    {%- endfor -%}

    {#- A term that the lender's files do not have is not asked of the table either. -#}
    {%- set given = run_query("select column_name from " ~ ref("stg_payback__input_columns") ~ " where input in ('accounts', 'applications')").columns[0].values() -%}
    {%- set terms = [] -%}
    {%- for name in ["amount", "term_months", "annual_rate", "credit_limit"] -%}
        {%- set is_read = name in given and (name == "annual_rate" or is_loan == (name != "credit_limit")) -%}
        {%- do read.append(name) if is_read -%}
        {%- do terms.append("cast(" ~ (name if is_read else "null") ~ " as double precision) as " ~ name) -%}
    {%- endfor -%}
    -- Payback's policy for {{ "instalment loans" if is_loan else "revolving accounts" }}: each applicant's value, decision and reasons.
    with
        {{ payback.cleaned_applicants(table, read, population) }},
        {{ payback.exported_table("value_model", model_query, model_kinds) }},
        {{ payback.exported_table("value_months", "select * from " ~ payback.fitted("value", "months", every_date=true) ~ " as fitted" ~ own ~ " and known_at = 'now' order by month_on_book", month_kinds) }},
        {{ payback.exported_table("value_cells", "select * from " ~ ref("int_payback__value_gaps") ~ own ~ " order by cell_id", cell_kinds) }},
        placings as (
            {{ placings | join("\nunion all\n") or "select payback_row, -1 as cell_id from applicants" }}
        ),
        applicant_gaps as (
            select payback_row as member_id, value_cells.*
            from placings
            inner join value_cells using (cell_id)
        ),
        offered as (
            select
                payback_row as member_id,
                '{{ population }}' as population,
                'now' as known_at,
                {{ terms | join(", ") }}
            from cleaned
        ),
        {% set engine -%}
    effects as (
        select member_id {%- for rate in rates %}, sum({{ rate }}_effect) as {{ rate }}_effect{% endfor %}
        from applicant_gaps
        group by member_id
    ),
    applicant_terms as ({{ payback.value_terms("offered", "value_model", "effects", rates) }}),
    month_numbers as (select cast(n as integer) as month_on_book from generate_series(1, 1200) as numbers (n)),
    applicant_curves as ({{ payback.value_curves("value_months", "applicant_terms", "month_numbers") }}),
    applicant_rules as (select member_id, cutoff, loss_weight, min_value_per_unit from applicant_terms),
    decided as ({{ payback.decide("applicant_terms", "applicant_curves", "applicant_rules", "applicant_gaps") }})
        {%- endset %} {{ payback.exported_sql(engine) }}
    select
        applicants.*,
        decided.lent,
        decided.expected_value,
        decided.value_per_unit,
        decided.default_probability,
        decided.expected_loss,
        decided.payback_month,
        decided.decision,
        decided.reasons,
        decided.lender_terms_effect
    from applicants
    left join decided on applicants.payback_row = decided.member_id
{#- fmt: on -#}
{%- endmacro %}
