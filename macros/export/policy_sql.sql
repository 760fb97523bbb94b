{#- The standalone query of the policy, for the product whose model is `population`. It is the text
of the models themselves, from the terms to the decision. What they read from outside is the
applicants, a fitted table written out, or nothing. -#}
{% macro policy_sql(population, table) -%}
    {#- fmt: off -#}
    {%- set chain = "value_terms runs new_starts starts chances balances flows workouts values reasons decisions".split() -%}
    {%- set own = " where population = '" ~ population ~ "'" -%}
    {%- set rates = payback.value_rates() -%}
    {%- set texts = {"decision_rules": "select * from fitted_decision_rules"} -%}
    {%- for name in chain -%}
        {%- set text = render(graph.nodes["model.payback.int_payback__" ~ name].raw_code) -%}
        {%- set unqualified = modules.re.sub("\\S*\\.[\"`]?int_payback__(\\w+)[\"`]?", "payback_\\1", text) -%}
        {%- do texts.update({name: payback.exported_sql(unqualified)}) -%}
    {%- endfor -%}

    {#- PostgreSQL expects one row of each model, and would join them in loops that take minutes. This
    is one row that it takes for forty, and so each join with it raises what it expects. -#}
    {%- set as_forty = "cross join (select 1 from generate_series(1, (select 1)) limit 40) as once_%d" -%}
    {%- for name, times in {"decision_rules": 2, "runs": 1, "starts": 2, "values": 2}.items() -%}
        {%- set joins = [] -%}
        {%- for number in range(times) -%} {%- do joins.append(as_forty % number) -%} {%- endfor -%}
        {%- do texts.update({name: "select own.* from (" ~ texts[name] ~ "\n) as own " ~ joins | join(" ")}) -%}
    {%- endfor -%}

    {#- Each outside table's rows, of the columns that are read. -#}
    {%- set written = {
        "value_models": own ~ " and known_at = 'now'",
        "decision_rules": own ~ " order by role",
        "findings": own ~ " order by cell_id",
        "curves": " where known_at = 'now' and curve = '" ~ population ~ "' and month_on_book <= oldest_month + 1 order by month_on_book",
        "outlook_paths": " where known_at = 'now' and population = '" ~ population ~ "' and path_id < 0 and path_id % 1000 = 0 order by step",
        "scores": " where false", "outlook_accounts": " where false", "scenarios": " where false", "open_starts": " where false",
        "realised_values": " where false",
    } -%}
    {%- set words = modules.re.findall("\\w+", texts.values() | join(" ")) -%}
    {%- set kinds = {} -%}
    {%- for name in written -%}
        {%- do kinds.update({name: {}}) -%}
        {%- for column in adapter.get_columns_in_relation(ref("int_payback__" ~ name)) if column.name in words -%}
            {%- set type = column.dtype | lower -%}
            {%- set kind = "text" if type in ["varchar", "string"] else "integer" if "int" in type else "boolean" if type == "boolean" else "double" -%}
            {%- do kinds[name].update({column.name: kind}) -%}
        {%- endfor -%}
    {%- endfor -%}

    {%- do kinds.value_models.pop("model_number") -%}
    {%- do kinds.update({"outlook_paths": {"step": "integer", "default_climate": "double", "closing_climate": "double", "price_climate": "double"}}) -%}
    {%- set placings, read = [], [] -%}
    {%- set cells_query -%}
        select cells.*, cells.cell_id as result from {{ ref("int_payback__cells") }} as cells
        {{ own }} and known_at = 'now' and attribute in (
            select attribute from {{ ref("int_payback__findings") }} {{ own }}
            and ({% for rate in rates %}{{ rate }}_effect != 0 {{ "or " if not loop.last }}{% endfor %})
        )
        order by attribute, cell_id, text_value
    {%- endset -%}
    {%- for attribute, rules in run_query(cells_query).rows | groupby("attribute", case_sensitive=true) -%}
        {%- do placings.append("select payback_row as member_id, " ~ payback.rules_sql(attribute, rules) ~ " as cell_id from cleaned") -%}
        {%- do read.append(attribute) -%}
    {%- endfor -%}

    {#- A term that the lender's files do not have is not asked of the table either. -#}
    {%- set given = run_query("select column_name from " ~ ref("stg_payback__input_columns") ~ " where input in ('accounts', 'applications')").columns[0].values() -%}
    {%- set is_loan, terms = population == "value_loans", [] -%}
    {%- for name in ["amount", "term_months", "annual_rate", "credit_limit", "collateral_value"] -%}
        {%- set is_read = name in given and (name in ["annual_rate", "collateral_value"] or is_loan == (name != "credit_limit")) -%}
        {%- do read.append(name) if is_read -%}
        {%- do terms.append("cast(" ~ ("cleaned." ~ name if is_read else "null") ~ " as double precision) as " ~ name) -%}
    {%- endfor -%}
    -- Payback's policy for {{ "instalment loans" if is_loan else "revolving accounts" }}: each applicant's value, decision and reasons.
    with
        {{ payback.cleaned_applicants(table, read, population) }},
        {%- for name, rows in written.items() %}
            {{ payback.exported_table(("fitted_" if name in ["curves", "decision_rules", "value_models", "outlook_paths"] else "payback_") ~ name, "select * from " ~ ref("int_payback__" ~ name) ~ rows, kinds[name]) }},
        {%- endfor %}
        payback_value_models as (select *, 0 as model_number from fitted_value_models),
        payback_curves as materialized(
            select
                {% for name in kinds.curves if name != "month_on_book" %}
                    {{ name }}, {% endfor %} cast(n as integer) as month_on_book
            from generate_series(1, 1200) as numbers(n)
            inner join
                fitted_curves
                on least(n, (select max(month_on_book) from fitted_curves)) = month_on_book
        ),
        payback_outlook_paths as materialized(
            select
                *,
                0 as path_id,
                0 as late_default,
                1 as new_default,
                0 as late_closing,
                1 as up_to_date,
                0 as soon_weight,
                0 as later_weight,
                cast(1 as double precision) as paying,
                cast(step - 2 as double precision) as paid_before
            from fitted_outlook_paths
        ),
        payback_dates as (select 'now' as known_at, 0 as last_month),
        payback_subjects as (
            select
                payback_row as subject_id,
                0 as opened_month,
                {{ terms | join(", ") }},
                {{ payback.contract_columns("contract") }}
            from cleaned
            inner join applicants using (payback_row)
            cross join lateral({{ payback.contract_sql(is_loan) }}) as contract
        ),
        payback_populations as (
            select
                payback_row as member_id,
                payback_row as subject_id,
                cast(payback_row as text) as application_id,
                cast(null as text) as account_id,
                'now' as known_at,
                '{{ population }}' as population,
                true as is_applicant,
                cast(null as text) as offer_kind,
                0 as cohort_month
            from applicants
        ),
        payback_member_cells as materialized(
            {{ placings | join("\nunion all\n") or "select payback_row as member_id, -1 as cell_id from applicants" }}
        ),
        payback_value_effects as (
            select
                member_id,
                0 as margin_effect
                {%- for rate in rates %}, sum({{ rate }}_effect) as {{ rate }}_effect{% endfor %}
            from payback_member_cells
            inner join payback_findings using (cell_id)
            group by member_id
        )
        {%- for name, text in texts.items() %}
            , payback_{{ name }} as materialized({{ text | trim }})
        {%- endfor %}
    select
        applicants.*
        {%- for name in "lent expected_value value_per_unit default_probability expected_loss payback_month decision reasons lender_terms_effect expected_value_lower expected_value_upper rule_decision".split() -%}
            , decided.{{ name }}
        {%- endfor %}
    from applicants
    left join payback_decisions as decided on applicants.payback_row = decided.member_id
{#- fmt: on -#}
{%- endmacro %}
