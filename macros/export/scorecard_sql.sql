{#- The standalone query of a scorecard with points. `printed` are its rows of `int_payback__scorecards`. -#}
{% macro scorecard_sql(printed, table) -%}
    {#- fmt: off -#}
    {%- set scorecard = printed[0].scorecard -%}
    {%- set is_segmented = printed | rejectattr("segment", "equalto", "all") | list -%}
    -- Payback's {{ scorecard }} scorecard. Its score is the sum of the printed points; higher is better.
    with
        segmented as (
            select
                applicants.*,
                {{ payback.segment_sql(printed) if is_segmented else "'all'" }}
                as {{ scorecard }}_segment
            from {{ table }} as applicants
        ),
        scored as (
            select
                segmented.*,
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

    {%- set query -%}
        select odds from {{ payback.fitted("profit", "month_odds") }} as fitted
        where scorecard_id = {{ payback.text(fitted_model.scorecard_id) }} and odds > 0
        order by month_on_book
    {%- endset -%}
    {%- set months = [] -%}
    {%- for month in run_query(query) -%}
        {%- do months.append("\n- ln(1 + " ~ "%.16e" | format(month.odds) ~ " * exp(" ~ units ~ "))") -%}
    {%- endfor -%}
    {{ return("1 - exp(0" ~ months | join ~ "\n)") }}
{% endmacro %}
