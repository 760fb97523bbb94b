{#- Runs first, and stops a run of Payback's models with every wrong setting in one message. -#}
{% macro check_settings() %}
    {%- set known = payback.setting_definitions() -%}
    {%- set problems = [] -%}
    {%- for name in payback.given_setting_names() -%}
        {%- set given = payback.given_setting(name) -%}
        {%- if name not in known -%}
            {%- set listing = "payback_" ~ known | join(", payback_") -%}
            {%- do problems.append("payback_" ~ name ~ " is not a setting. Use " ~ listing ~ ".") -%}
        {%- elif given is not none -%}
            {%- do problems.extend(payback.read_setting(name, given)[1:] | select) -%}
        {%- endif -%}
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


{#- Every `payback_…` var on the command line or in the root project, less the prefix. -#}
{% macro given_setting_names() %}
    {%- set names = [] -%}
    {%- for scope in payback.var_scopes() -%}
        {%- for name in scope if (name | string).startswith("payback_") -%}
            {#- Vars may be grouped under a project's name, which can itself start that way. -#}
            {%- if name != project_name -%} {%- do names.append(name[8:]) -%} {%- endif -%}
        {%- endfor -%}
    {%- endfor -%}
    {{ return(names | unique | list) }}
{% endmacro %}
