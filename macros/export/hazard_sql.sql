{#- The chance of profit by the horizon, as `int_payback__score_curves` works it out. -#}
{% macro hazard_sql(fitted_model) %}
    {%- set name = fitted_model.scorecard -%}
    {%- set lags = payback.schedule_rows([fitted_model], "schedule_lags") | sort(attribute="months_late") -%}
    {%- set score = name ~ "_score" ~ (" - " ~ name ~ "_schedule_points" if lags else "") -%}
    {%- set units = "(" ~ score ~ " - (" ~ payback.exported_double(fitted_model.zero_score) ~ ")) / " ~ payback.exported_double(fitted_model.points_per_unit) -%}
    {%- set months = [] -%}
    {%- for month in payback.schedule_rows([fitted_model], "month_odds") | sort(attribute="month_on_book") if month.odds > 0 -%}
        {%- set factors = [payback.exported_double(month.odds)] -%}
        {%- if lags -%}
            {%- set cases = [] -%}
            {%- for lag in lags -%}
                {%- do cases.append(" when " ~ lag.months_late ~ " then " ~ payback.exported_double(lag.factor)) -%}
            {%- endfor -%}
            {%- set late = "least(" ~ month.month_on_book ~ " - " ~ name ~ "_scheduled_month, " ~ lags[-1].months_late ~ ")" -%}
            {%- do factors.append("case " ~ late ~ cases | join ~ " else 1 end") -%}
        {%- endif -%}
        {%- set slope = payback.exported_double(month.slope) ~ " * " if month.slope not in [none, 1] else "" -%}
        {%- do months.append("\n- ln(1 + " ~ factors | join(" * ") ~ " * exp(" ~ slope ~ units ~ "))") -%}
    {%- endfor -%}
    {{ return("1 - exp(0" ~ months | join ~ "\n)") }}
{% endmacro %}


{#- The part of the score that the scheduled month earned. -#}
{% macro schedule_points_sql(printed) %}
    {%- set name, cases = printed[0].scorecard, [] -%}
    {%- for model in printed -%}
        {%- for cell in payback.schedule_rows([model], "scheduled_cells") | sort(attribute="scheduled_month") | unique(attribute="scheduled_month") -%}
            {%- set test = name ~ "_segment = " ~ payback.exported_value(model.segment) ~ " and " ~ name ~ "_scheduled_month = " ~ cell.scheduled_month -%}
            {%- do cases.append("\n    when " ~ test ~ " then " ~ cell.points) if cell.points or loop.first -%}
        {%- endfor -%}
    {%- endfor -%}
    {{ return("case" ~ cases | join ~ "\n    else 0\nend") }}
{% endmacro %}


{#- These fitted models' rows of one of the tables that time a hazard. -#}
{% macro schedule_rows(printed, table) %}
    {%- set rows = run_query("select * from " ~ payback.fitted("profit", table) ~ " as fitted").rows -%}
    {{ return(rows | selectattr("scorecard_id", "in", printed | map(attribute="scorecard_id") | list) | list) }}
{% endmacro %}
