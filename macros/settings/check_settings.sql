{#- Runs first, and stops a run of Payback's models with every wrong setting in one message. -#}
{% macro check_settings() %}
    {%- set problems = payback.misspelt_vars() -%}
    {%- for name in payback.setting_definitions() if payback.given_setting(name) is not none -%}
        {%- do problems.extend(payback.read_setting(name, payback.given_setting(name))[1:] | select) -%}
    {%- endfor -%}

    {%- set only_scores = not problems and payback.setting("frozen") and payback.setting("applications") -%}
    {%- if not problems and not only_scores and not payback.setting("book") -%}
        {%- set is_whole = payback.setting("tape") or payback.setting("loan_totals") -%}
        {%- set needed = [] if is_whole else ["accounts"] if payback.setting("transactions") else ["accounts", "statements"] -%}
        {%- for input in needed if not payback.setting(input) -%}
            {%- set remedy = "Set payback_book to a folder of files, or payback_" ~ input -%}
            {%- do problems.append("No " ~ input ~ " are named. " ~ remedy ~ " to a relation.") -%}
        {%- endfor -%}
    {%- endif -%}

    {#- A config at the top of a host's `models:` overrides those of every package. -#}
    {%- set loader = graph.nodes["model.payback.stg_payback__accounts_loaded"] -%}
    {%- if loader.config.materialized != "table" -%}
        {%- set cause = "This project makes every model " ~ loader.config.materialized -%}
        {%- set remedy = "Add `payback: {+materialized: table}` under `models:` in dbt_project.yml." -%}
        {%- do problems.append(cause ~ ", and Payback needs tables. " ~ remedy) -%}
    {%- endif -%}

    {%- if problems -%}
        {{ exceptions.raise_compiler_error("Payback cannot start:\n- " ~ problems | join("\n- ")) }}
    {%- endif -%}
    {{ return("") }}
{% endmacro %}


{#- A message for each var that is meant for Payback and is no setting: it has the prefix in any case,
is a slip or two from a setting, or lacks the prefix where no other model could read it. -#}
{% macro misspelt_vars() %}
    {%- set known, problems = payback.setting_definitions(), [] -%}
    {%- set is_alone = graph.nodes.values() | rejectattr("package_name", "eq", "payback") | list == [] -%}
    {%- set grouped = adapter.config.vars.to_dict().get("payback") or {} -%}
    {#- Vars may be grouped under a project's name, which can itself start that way. -#}
    {%- for given in payback.var_scopes() | map("list") | sum(start=[]) | map("string") | unique(true)
        if given != project_name and not (given.startswith("payback_") and given[8:] in known) -%}
        {%- set letters = modules.re.sub("[^a-z0-9]", "", given | lower) -%}
        {%- set query -%}
            select
                name,
                levenshtein('{{ letters }}', concat('payback', replace(name, '_', ''))) as slips,
                '{{ letters }}' = replace(name, '_', '') as is_bare
            from (values ('{{ known | join("'), ('") }}')) as settings (name)
            order by is_bare desc, slips, name
        {%- endset -%}
        {%- set near = run_query(query)[0] -%}
        {%- set is_bare = near.is_bare and (is_alone or given in grouped) and payback.given_setting(near.name) is none -%}
        {%- if is_bare or near.slips <= (2 if "p" in letters[:2] else 1) -%}
            {%- do problems.append(given ~ " is not a setting. Write payback_" ~ near.name ~ ".") -%}
        {%- elif modules.re.match("(?i)payback[ ._-]", given) -%}
            {%- do problems.append(given ~ " is not a setting. Use payback_" ~ known | join(", payback_") ~ ".") -%}
        {%- endif -%}
    {%- endfor -%}
    {{ return(problems) }}
{% endmacro %}
