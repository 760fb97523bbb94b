{#- The lines that end a run: what was skipped, what to look into, and the answers. -#}
{% macro run_summary(marts) %}
    {%- set built, skipped = {}, {} -%}
    {%- for mart in marts -%}
        {%- do built.update({mart.name | replace("payback__", ""): mart.relation}) -%}
    {%- endfor -%}
    {%- set analyses = run_query("select analysis, reason from " ~ built.analyses ~ " order by 1") -%}
    {%- for analysis, reason in analyses if reason is not none -%}
        {%- do skipped.update({analysis: reason}) -%}
    {%- endfor -%}

    {%- set studies = ["Ran " ~ (analyses | length - skipped | length) ~ " of " ~ analyses | length ~ " analyses."] -%}
    {%- for reason in skipped.values() | unique(case_sensitive=true) -%}
        {%- set names = skipped.items() | selectattr(1, "eq", reason) | map("first") -%}
        {%- do studies.append("Skipped " ~ names | join(", ") ~ ": " ~ reason ~ ".") -%}
    {%- endfor -%}

    {%- set warnings = {"first": [], "last": []} -%}
    {%- if "input_problems" in built -%}
        {%- set warnings = payback.warning_lines(built.input_problems) -%}
        {%- if "backtests" in built -%}
            {%- set query = "select example from " ~ built.input_problems ~ " where input = 'backtests' order by column_name != 'value', column_name, problem" -%}
            {%- for row in run_query(query) -%}
                {%- do warnings.last.append("Warning: in the backtest, " ~ row.example ~ ".") -%}
            {%- endfor -%}
        {%- endif -%}
    {%- endif -%}
    {%- set example = ["This is the simulated example book."] if payback.is_example() else [] -%}
    {{ return(warnings.first + studies + warnings.last + example + payback.answer_lines(built, skipped)) }}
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
        {%- if row.problem.endswith("_visible") or row.problem == "timing_is_rebuilt" -%}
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
