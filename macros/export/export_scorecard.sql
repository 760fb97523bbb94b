{#- Prints a scorecard, a loan model or the policy of the last build as one standalone `select`, for a decision engine:

    dbt --quiet run-operation export_scorecard --args '{scorecard: time_to_profit}'

It reads a table with the columns of the input `applications`, and adds the score to each row. -#}
{% macro export_scorecard(scorecard, table="applications") %}
    {%- set marker = payback.whole_build_marker() -%}
    {%- if adapter.get_relation(marker.database, marker.schema, marker.identifier) is none -%}
        {{ exceptions.raise_compiler_error("The last run failed or was partial, so its tables may not agree. Run `dbt run` first.") }}
    {%- endif -%}

    {#- A selector may have built only one of the two, and the other's tables are then an older run's. -#}
    {%- set built = run_query("select * from " ~ marker)[0] -%}
    {%- set printed = run_query("select * from " ~ ref("int_payback__scorecards") ~ " where " ~ built.get("has_scorecards", false) ~ " and is_in_use and kind in ('scorecard', 'loan_model') order by scorecard_id") -%}
    {%- set names = printed.columns.scorecard.values() | unique | list -%}
    {%- if "transactor" in names and "revolver_good" in names -%}
        {%- do names.append("card_combined") -%}
    {%- endif -%}
    {#- `policy` is for the product in `payback_product` or, where that is both, for loans. -#}
    {%- set policies = {} -%}
    {%- set query = "select population from " ~ ref("int_payback__decision_rules") ~ " where has_hurdle and role = 'in_force' and population in (select population from " ~ ref("int_payback__value_models") ~ " where known_at = 'now') order by is_studied desc, population desc" -%}
    {%- for row in (run_query(query) if built.get("has_policy") else []) -%}
        {%- do policies.setdefault("policy", row.population) -%}
        {%- do policies.update({row.population | replace("value", "policy"): row.population}) -%}
    {%- endfor -%}
    {%- do names.extend(policies) -%}
    {%- if scorecard not in names -%}
        {%- set choice = "The last build has: " ~ (names | join(", ") or "none") ~ "." -%}
        {{ exceptions.raise_compiler_error("There is no scorecard '" ~ scorecard ~ "'. " ~ choice) }}
    {%- endif -%}

    {%- set parts = ["transactor", "revolver_good"] if scorecard == "card_combined" else [scorecard] -%}
    {%- set own = printed.rows | selectattr("scorecard", "in", parts) | list -%}
    {%- set query -%}
        select distinct attribute from {{ ref("int_payback__cell_points") }} inner join {{ ref("int_payback__scorecards") }} using (scorecard_id)
        where is_in_use and scorecard in ('{{ parts | join("', '") }}') order by attribute
    {%- endset -%}
    {%- if scorecard in policies -%}
        {%- set sql = payback.policy_sql(policies[scorecard], table) -%}
    {%- elif own[0].kind == "loan_model" -%}
        {%- set sql = payback.loan_model_sql(own[0], run_query(query).columns[0].values() | list, table) -%}
    {%- else -%}
        {%- set sql = payback.scorecard_sql(own, run_query(query).columns[0].values() | list, table) -%}
    {%- endif -%}
    {{ print(sql | trim) }}
{% endmacro %}
