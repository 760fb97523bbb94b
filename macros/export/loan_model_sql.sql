{#- The standalone query of a loan model: its points, its group in the survival table and its two
predictors. A model of card behaviour reads its card variables as columns of the table. -#}
{% macro loan_model_sql(model, attributes, table) -%}
    {#- fmt: off -#}
    {%- set name = model.scorecard -%}
    {%- set groups = run_query("select * from " ~ payback.fitted("loan", "groups") ~ " as fitted where " ~ payback.loan_model_id() ~ " = '" ~ name ~ "' order by score_group") -%}
    {%- set card_bins = run_query("select * from " ~ ref("int_payback__cell_points") ~ " where scorecard_id = '" ~ name ~ "' and cox_slope is not null order by bin_number") -%}
    {%- set parts = {"points": 0, "cox_effect": 0} -%}
    {%- do parts.update({"logistic_effect": model.logistic_intercept}) if model.logistic_intercept is not none -%}
    -- Payback's {{ name }} model. Its score is the sum of the printed points; higher is riskier.
    select
        applicants.*,
        sums.points as {{ name }}_score,
        sums.cox_effect as {{ name }}_linear_predictor,
        {%- if "logistic_effect" in parts %}
            1 / (1 + exp(- sums.logistic_effect)) as {{ name }}_logistic_probability,
        {%- endif %}
        case
            {%- for group in groups %}
                when sums.points <= {{ group.highest_score }} then {{ group.score_group }}
            {%- endfor %}
        end as {{ name }}_group
    from {{ table }} as applicants
    cross join lateral({{ payback.cleaned_sql(attributes, "loans") }}) as cleaned
    cross join
        lateral(
            select
                {%- for part, constant in parts.items() %}
                    {{ payback.points_sql(model, part, constant) }}
                    {%- for variable, bins in card_bins.rows | groupby("attribute") %}
                        + case
                            {%- for bin in bins %}
                                when
                                    cleaned.{{ variable }} {{ "is not null" if bin.upper_bound is none else "< " ~ bin.upper_bound }}
                                then {{ bin[part] }}
                            {%- endfor %}
                        end{{ " + " ~ bins[0][part | replace("effect", "slope")] ~ " * cleaned." ~ variable if part != "points" }}
                    {%- endfor %} as {{ part }}{{ "," if not loop.last }}
                {%- endfor %}
        ) as sums
{#- fmt: on -#}
{%- endmacro %}
