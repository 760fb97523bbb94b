{#- A line for each of a lender's seven questions of which this run built a mart. `built` maps the
marts' short names to their relations, and `skipped` the analyses that did not run to their reasons. -#}
{% macro answer_lines(built, skipped) %}
    {#- fmt: off -#}
    {%- set questions = [
        ("Is my data sound?", ["input_problems", "reconciliation"], payback.answer_on_data),
        ("Where did I make money?", ["account_summary", "portfolio"], payback.answer_on_money),
        ("What is this applicant worth, and when will they pay back?", ["application_values", "application_scores"], payback.answer_on_applicants),
        ("Whom should I accept?", ["policies"], payback.answer_on_policy),
        ("Would that have worked?", ["backtests"], payback.answer_on_backtest),
        ("What will my open book bring in, and how fast can I grow on it?", ["book_projection", "growth_plan"], payback.answer_on_open_book),
        ("What should I provide for, and whom should I watch?", ["provisions", "account_outlook"], payback.answer_on_provisions),
    ] -%}
    {#- fmt: on -#}
    {%- set lines, prefix = [], "" if payback.can_publish() else "payback__" -%}
    {%- for question, marts, answer_on in questions -%}
        {%- set own = marts | select("in", built) | list -%}
        {%- set answer = answer_on(built, skipped) | trim if own else "" -%}
        {%- if answer -%}
            {%- set see = " See " ~ prefix ~ (own | reject("in", skipped) | list or own) | join(" and " ~ prefix) ~ "." -%}
            {%- set is_skipped = answer.startswith("Skipped") -%}
            {%- do lines.append(question ~ " " ~ modules.re.sub("\\s*\\n\\s*", " ", answer) ~ ("" if is_skipped else see)) -%}
        {%- endif -%}
    {%- endfor -%}
    {{ return(lines) }}
{% endmacro %}


{#- Figures for a sentence. -#}
{% macro say_money(amount) %}
    {{ return("{:,}".format(amount | float | round | int)) }}
{% endmacro %}


{% macro say_share(share) %}
    {{ return("{:.1%}".format(share | float | round(3) + 0)) }}
{% endmacro %}


{% macro say_count(count, noun) %}
    {{ return("{:,} {}{}".format(count | int, noun, "" if count == 1 else "s")) }}
{% endmacro %}


{% macro say_gain(amount) %}
    {{ return(payback.say_money(amount | abs) ~ (" less" if amount < 0 else " more")) }}
{% endmacro %}
