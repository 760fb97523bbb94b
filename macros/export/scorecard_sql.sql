{#- The standalone query of a scorecard with points, or of the two that make `card_combined`.
`printed` are their rows of `int_payback__scorecards`. -#}
{% macro scorecard_sql(printed, attributes, table) %}
    {%- set query -%}
        select cells.*, coalesce(own.segment, 'all') as result
        from {{ ref("int_payback__cells") }} as cells
        left join {{ ref("int_payback__scorecards") }} as own
            on cells.segment = own.segment and own.scorecard = '{{ printed[0].scorecard }}' and own.is_in_use
        where cells.segment is not null and cells.known_at = 'now'
        order by cells.cell_id, cells.text_value
    {%- endset -%}
    {%- set bands = run_query(query).rows | list if printed | rejectattr("segment", "eq", "all") | list else [] -%}
    {%- set read = attributes + bands[:1] | map(attribute="attribute") | list -%}
    {%- set steps = {"cleaned": payback.cleaned_sql(read, printed[0].population)} -%}

    {%- for name, models in printed | groupby("scorecard") | reverse -%}
        {%- set placed, scored = name ~ "_placed." ~ name, name ~ "_scored." ~ name -%}
        {%- set schedule, points, predictions = [], [], [] -%}
        {%- for model in models -%}
            {%- set is_own = placed ~ "_segment = " ~ payback.exported_value(model.segment) -%}
            {%- set timing = {} -%}
            {%- for part, order in {"schedule_lags": "months_late", "scheduled_cells": "scheduled_month", "month_odds": "month_on_book"}.items() -%}
                {%- set query = "select * from " ~ payback.fitted("profit", part) ~ " as fitted where scorecard_id = " ~ payback.text(model.scorecard_id) -%}
                {%- do timing.update({part: run_query(query ~ " order by " ~ order).rows | list}) -%}
            {%- endfor -%}
            {%- for cell in timing.scheduled_cells | unique(attribute="scheduled_month") -%}
                {%- do schedule.append("\nwhen " ~ is_own ~ " and " ~ placed ~ "_scheduled_month = " ~ cell.scheduled_month ~ " then " ~ cell.points) -%}
            {%- endfor -%}
            {%- set score = scored ~ "_score" ~ (" - " ~ scored ~ "_schedule_points" if timing.schedule_lags) -%}
            {%- set units = "(" ~ score ~ " - " ~ payback.exported_double(model.zero_score) ~ ") / " ~ payback.exported_double(model.points_per_unit) -%}

            {#- The chance of profit by the horizon, as `int_payback__score_curves` works it out. -#}
            {%- set lags, months = [], [] -%}
            {%- for lag in timing.schedule_lags -%}
                {%- do lags.append(" when " ~ lag.months_late ~ " then " ~ payback.exported_double(lag.factor)) -%}
            {%- endfor -%}
            {%- for month in timing.month_odds if month.odds > 0 -%}
                {%- set lag = " * case least(" ~ month.month_on_book ~ " - " ~ placed ~ "_scheduled_month, " ~ timing.schedule_lags[-1].months_late ~ ")" ~ lags | join ~ " else 1 end" if lags -%}
                {%- set slope = payback.exported_double(month.slope) ~ " * " if month.slope not in [none, 1] -%}
                {%- do months.append("\n- ln(1 + " ~ payback.exported_double(month.odds) ~ lag ~ " * exp(" ~ slope ~ units ~ "))") -%}
            {%- endfor -%}
            {%- set links = {"linear": units, "logit": "1 / (1 + exp(-" ~ units ~ "))", "hazard": "1 - exp(0" ~ months | join ~ "\n)"} -%}
            {%- do predictions.append("\nwhen " ~ is_own ~ " then " ~ links[model.link]) -%}
            {%- do points.append("\nwhen " ~ is_own ~ " then " ~ payback.points_sql(model, "points", model.constant)) -%}
        {%- endfor -%}

        {%- set month = "coalesce(cleaned.scheduled_cover_month, 9999) as " ~ name ~ "_scheduled_month,\n" if schedule -%}
        {%- set timed = "case" ~ schedule | join ~ "\nelse 0 end as " ~ name ~ "_schedule_points,\n" if schedule -%}
        {%- set segment = payback.rules_sql(bands[0].attribute, bands) if bands else "cast('all' as text)" -%}
        {%- set prediction = name ~ ("_predicted_value" if models[0].link == "linear" else "_probability") -%}
        {%- do steps.update({
            name ~ "_placed": "select " ~ month ~ segment ~ " as " ~ name ~ "_segment",
            name ~ "_scored": "select " ~ timed ~ "case" ~ points | join ~ "\nend as " ~ name ~ "_score offset 0",
            name ~ "_predicted": "select case" ~ predictions | join ~ "\nend as " ~ prediction,
        }) -%}
    {%- endfor -%}

    {%- if "revolver_good_scored" in steps and "transactor_scored" in steps -%}
        {#- Paper 3, eq. 4, on the scale of `revolver_good`. -#}
        {%- set bad = "greatest((1 - transactor_predicted.transactor_probability) * (1 - revolver_good_predicted.revolver_good_probability), 1e-15)" -%}
        {%- set score = "round(" ~ printed[0].zero_score ~ " + " ~ printed[0].points_per_unit ~ " * ln(greatest(1 / " ~ bad ~ " - 1, 1e-15)))" -%}
        {%- do steps.update({"combined": "select " ~ score ~ " as card_combined_score,\n1 - " ~ bad ~ " as card_combined_probability"}) -%}
    {%- endif -%}
    {%- set lines = ["-- A Payback scorecard. Its score is the sum of the printed points; higher is better."] -%}
    {%- do lines.append("select applicants.*, " ~ (steps | list)[1:] | join(".*, ") ~ ".*\nfrom " ~ table ~ " as applicants") -%}
    {%- for name, step in steps.items() -%}
        {%- do lines.append("cross join lateral (\n" ~ step ~ "\n) as " ~ name) -%}
    {%- endfor -%}
    {{ return(lines | join("\n")) }}
{% endmacro %}
