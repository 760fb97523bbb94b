{#- The lines that end a run: what ran, what was skipped and why, and what to look into. -#}
{% macro run_summary(marts) %}
    {%- set relations = {} -%}
    {%- for mart in marts -%} {%- do relations.update({mart.name: mart.relation}) -%} {%- endfor -%}
    {%- set lines = ["This is the simulated example book."] if payback.is_example() else [] -%}

    {%- set analyses = run_query("select analysis, reason from " ~ relations.payback__analyses ~ " order by 1") -%}
    {%- set ran, skipped = [], {} -%}
    {%- for analysis, reason in analyses -%}
        {%- do (ran if reason is none else skipped.setdefault(reason, [])).append(analysis) -%}
    {%- endfor -%}
    {%- do lines.append("Ran " ~ (ran | join(", ") or "no analysis") ~ ".") -%}
    {%- for reason, names in skipped.items() -%}
        {%- do lines.append("Skipped " ~ names | join(", ") ~ ": " ~ reason ~ ".") -%}
    {%- endfor -%}

    {%- if "payback__input_problems" in relations -%}
        {%- set query = "select distinct problem from " ~ relations.payback__input_problems ~ " where severity = 'warning' order by 1" -%}
        {%- set warnings = run_query(query).columns[0].values() -%}
        {%- if warnings -%}
            {%- do lines.append("See input_problems for: " ~ warnings | join("; ") ~ ".") -%}
        {%- endif -%}
    {%- endif -%}
    {%- if "payback__backtests" in relations -%}
        {%- set query = "select example from " ~ relations.payback__input_problems ~ " where input = 'backtests' order by column_name != 'value', column_name, problem" -%}
        {%- for row in run_query(query) -%}
            {%- do lines.append("Warning: in the backtest, " ~ row.example ~ ".") -%}
        {%- endfor -%}
    {%- endif -%}
    {{ return(lines) }}
{% endmacro %}
