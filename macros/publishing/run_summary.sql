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

    {%- if "payback__input_problems" not in relations -%} {{ return(lines) }} {%- endif -%}
    {%- set warnings = payback.warning_lines(relations.payback__input_problems) -%}
    {%- if "payback__backtests" in relations -%}
        {%- set query = "select example from " ~ relations.payback__input_problems ~ " where input = 'backtests' order by column_name != 'value', column_name, problem" -%}
        {%- for row in run_query(query) -%}
            {%- do warnings.last.append("Warning: in the backtest, " ~ row.example ~ ".") -%}
        {%- endfor -%}
    {%- endif -%}
    {{ return(warnings.first + lines + warnings.last) }}
{% endmacro %}


{#- What the book cannot show comes `first`. The other warnings come `last`, largest first. -#}
{% macro warning_lines(problems) %}
    {%- set query -%}
        select * from {{ problems }} where severity = 'warning'
        order by amount_at_stake desc nulls last, input, problem, column_name
    {%- endset -%}
    {%- set first, last, names = [], [], [] -%}
    {%- for row in run_query(query) -%}
        {%- set title = "Warning: " ~ payback.problem_title(row) ~ "." -%}
        {%- if row.problem.endswith("_visible") -%}
            {%- do first.append(title ~ " " ~ row.advice) -%}
        {%- elif row.input != "backtests" and (row.amount_at_stake or names.count(row.problem) < 3) -%}
            {%- do last.append(title) -%}
        {%- endif -%}
        {%- do names.append(row.problem) -%}
    {%- endfor -%}
    {%- if names -%}
        {%- do last.append("See input_problems for: " ~ names | unique | sort | join("; ") ~ ".") -%}
    {%- endif -%}
    {{ return({"first": first, "last": last}) }}
{% endmacro %}
