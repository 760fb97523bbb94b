{#- The standalone query of a scorecard with points, or of the two that make `card_combined`.
`printed` are their rows of `int_payback__scorecards`. -#}
{% macro scorecard_sql(printed, attributes, table) -%}
    {#- fmt: off -#}
    {%- set scorecards = printed | groupby("scorecard") | reverse | list -%}
    {%- set ids = printed | map(attribute="scorecard_id") | list -%}
    {%- set timing = {} -%}
    {%- for name, order in {"schedule_lags": "months_late", "scheduled_cells": "scheduled_month", "month_odds": "month_on_book"}.items() -%}
        {%- set rows = run_query("select * from " ~ payback.fitted("profit", name) ~ " as fitted order by " ~ order).rows -%}
        {%- do timing.update({name: rows | selectattr("scorecard_id", "in", ids) | list}) -%}
    {%- endfor -%}
    {%- set query -%}
        select cells.*, coalesce(own.segment, 'all') as result
        from {{ ref("int_payback__cells") }} as cells
        left join {{ ref("int_payback__scorecards") }} as own
            on cells.segment = own.segment and own.scorecard = '{{ printed[0].scorecard }}' and own.is_in_use
        where cells.segment is not null and cells.known_at = 'now'
        order by cells.cell_id, cells.text_value
    {%- endset -%}
    {%- set segments = run_query(query).rows | list if printed | rejectattr("segment", "eq", "all") | list else [] -%}
    -- Payback's {{ "card_combined" if scorecards | length > 1 else printed[0].scorecard }} scorecard. A score is the sum of the printed points; higher is better.
    select
        applicants.*,
        scored.*
        {%- if scorecards | length > 1 %}
            ,
            {#- Paper 3, eq. 4. #}
            {%- set bad = "greatest((1 - scored.transactor_probability) * (1 - scored.revolver_good_probability), 1e-15)" %}
            round(
                {{ printed[0].zero_score }}
                + {{ printed[0].points_per_unit }} * ln(greatest(1 / {{ bad }} - 1, 1e-15))
            ) as card_combined_score,
            1 - {{ bad }} as card_combined_probability
        {%- endif %}
    from {{ table }} as applicants
    cross join
        lateral(
            {{ payback.cleaned_sql(attributes + segments[:1] | map(attribute="attribute") | list, printed[0].population) }}
        ) as cleaned
    cross join
        lateral(
            select *
            from
                {%- for name, models in scorecards %}
                    {%- set segment = payback.rules_sql(segments[0].attribute, segments) if segments else "cast('all' as text)" %}
                    (
                        select
                            points.*,
                            case
                                {{ name }}_segment
                                {%- for model in models %}
                                    {%- set lags = timing.schedule_lags | selectattr("scorecard_id", "eq", model.scorecard_id) | list %}
                                    {%- set units = "(" ~ name ~ "_score" ~ (" - " ~ name ~ "_schedule_points" if lags) ~ " - " ~ payback.exported_double(model.zero_score) ~ ") / " ~ payback.exported_double(model.points_per_unit) %}
                                    when {{ payback.exported_value(model.segment) }}
                                    then
                                        {%- if model.link == "linear" %} {{ units }}
                                        {%- elif model.link == "logit" %}
                                            1 / (1 + exp(-{{ units }}))
                                        {%- else %}
                                            1 - exp(
                                                0
                                                {#- The chance of profit by the horizon, as in `int_payback__score_curves`. #}
                                                {%- for month in timing.month_odds if month.scorecard_id == model.scorecard_id and month.odds > 0 %}
                                                    - ln(
                                                        1
                                                        + {{ payback.exported_double(month.odds) }}
                                                        * exp(
                                                            {{ payback.exported_double(1 if month.slope is none else month.slope) }}
                                                            * {{ units }}
                                                        )
                                                        {%- if lags %}
                                                            * case
                                                                least(
                                                                    {{ month.month_on_book }}
                                                                    - {{ name }}_scheduled_month,
                                                                    {{ lags[-1].months_late }}
                                                                )
                                                                {%- for lag in lags %}
                                                                    when {{ lag.months_late }}
                                                                    then
                                                                        {{ payback.exported_double(lag.factor) }}
                                                                {% endfor %}
                                                                else 1
                                                            end
                                                        {%- endif %}
                                                    )
                                                {%- endfor %}
                                            )
                                        {%- endif %}
                                {%- endfor %}
                            end
                            as {{ name }}_{{ "predicted_value" if models[0].link == "linear" else "probability" }}
                        from
                            (
                                select
                                    placed.*,
                                    {%- if timing.schedule_lags %}
                                        case
                                            {%- for model in models %}
                                                {%- for cell in timing.scheduled_cells | selectattr("scorecard_id", "eq", model.scorecard_id) | unique(attribute="scheduled_month") %}
                                                    when
                                                        {{ name }}_segment
                                                        = {{ payback.exported_value(model.segment) }}
                                                        and {{ name }}_scheduled_month
                                                        = {{ cell.scheduled_month }}
                                                    then {{ cell.points }}
                                                {%- endfor %}
                                            {%- endfor %}
                                            else 0
                                        end as {{ name }}_schedule_points,
                                    {%- endif %}
                                    case
                                        {{ name }}_segment
                                        {%- for model in models %}
                                            when {{ payback.exported_value(model.segment) }}
                                            then
                                                {{ payback.points_sql(model, "points", model.constant) }}
                                        {%- endfor %}
                                    end as {{ name }}_score
                                from
                                    (
                                        select
                                            {%- if timing.schedule_lags %}
                                                coalesce(
                                                    cleaned.scheduled_cover_month, 9999
                                                ) as {{ name }}_scheduled_month,
                                            {% endif %}
                                            {{ segment }} as {{ name }}_segment
                                    ) as placed
                                offset 0
                            ) as points
                    ) as {{ name }}_part{{ "," if not loop.last }}
                {%- endfor %}
        ) as scored
{#- fmt: on -#}
{%- endmacro %}
