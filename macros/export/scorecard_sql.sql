{#- The standalone query of a scorecard with points. `printed` are its rows of `int_payback__scorecards`. -#}
{% macro scorecard_sql(printed, table) -%}
    {#- fmt: off -#}
    {%- set scorecard = printed[0].scorecard -%}
    {%- set is_segmented = printed | rejectattr("segment", "equalto", "all") | list -%}
    {%- set schedules = payback.schedule_rows(printed, "schedule_lags") -%}
    -- Payback's {{ scorecard }} scorecard. Its score is the sum of the printed points; higher is better.
    with
        segmented as (
            select
                applicants.*,
                {%- if schedules %}
                    coalesce(
                        {{ payback.attribute_sql("scheduled_cover_month", printed[0].population) }},
                        9999
                    ) as {{ scorecard }}_scheduled_month,
                {%- endif %}
                {{ payback.segment_sql(printed) if is_segmented else "'all'" }}
                as {{ scorecard }}_segment
            from {{ table }} as applicants
        ),
        scored as (
            select
                segmented.*,
                {%- if schedules %}
                    {{ payback.schedule_points_sql(printed) }} as {{ scorecard }}_schedule_points,
                {%- endif %}
                case
                    {{ scorecard }}_segment
                    {%- for fitted_model in printed %}
                        when {{ payback.exported_value(fitted_model.segment) }}
                        then {{ payback.points_sql(fitted_model) }}
                    {%- endfor %}
                end as {{ scorecard }}_score
            from segmented
        )
    select
        scored.*,
        case
            {{ scorecard }}_segment
            {%- for fitted_model in printed %}
                when {{ payback.exported_value(fitted_model.segment) }}
                then {{ payback.prediction_sql(fitted_model) }}
            {%- endfor %}
        end
        as {{ scorecard }}_{{ "predicted_value" if printed[0].link == "linear" else "probability" }}
    from scored
{#- fmt: on -#}
{%- endmacro %}


{#- Paper 3, eq. 4, on top of the queries of its two parts. -#}
{% macro combined_sql(printed, table) -%}
    {#- fmt: off -#}
    {%- set transactor = printed | selectattr("scorecard", "equalto", "transactor") | list -%}
    {%- set revolver = printed | selectattr("scorecard", "equalto", "revolver_good") | list -%}
    {%- set inner = "(\n" ~ payback.scorecard_sql(transactor, table) ~ "\n)" -%}
    {%- set bad = "greatest((1 - transactor_probability) * (1 - revolver_good_probability), 1e-15)" -%}
    select
        parts.*,
        round(
            {{ revolver[0].zero_score }}
            + {{ revolver[0].points_per_unit }} * ln(greatest(1 / {{ bad }} - 1, 1e-15))
        ) as card_combined_score,
        1 - {{ bad }} as card_combined_probability
    from ({{ payback.scorecard_sql(revolver, inner) }}) as parts
{#- fmt: on -#}
{%- endmacro %}


{% macro prediction_sql(fitted_model) %}
    {%- set units = "(" ~ fitted_model.scorecard ~ "_score - " ~ payback.exported_double(fitted_model.zero_score) ~ ") / " ~ payback.exported_double(fitted_model.points_per_unit) -%}
    {%- if fitted_model.link == "linear" -%} {{ return(units) }}
    {%- elif fitted_model.link == "logit" -%} {{ return("1 / (1 + exp(-" ~ units ~ "))") }}
    {%- endif -%}
    {{ return(payback.hazard_sql(fitted_model)) }}
{% endmacro %}
