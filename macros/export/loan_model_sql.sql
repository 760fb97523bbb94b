{#- The standalone query of a loan model: its points, its group in the survival table and its two
predictors. A model of card behaviour reads its card variables as columns of the table. -#}
{% macro loan_model_sql(model, table) -%}
    {#- fmt: off -#}
    {%- set name = model.scorecard -%}
    {%- set query -%}
        select score_group, highest_score from {{ payback.fitted("loan", "groups") }} as fitted
        where {{ payback.loan_model_id() }} = '{{ name }}'
        order by score_group
    {%- endset -%}
    -- Payback's {{ name }} model. Its score is the sum of the printed points; higher is riskier.
    select
        scored.*,
        case
            {%- for group in run_query(query) %}
                when {{ name }}_score <= {{ group.highest_score }} then {{ group.score_group }}
            {%- endfor %}
        end as {{ name }}_group
    from
        (
            select
                applicants.*,
                {{ payback.loan_sum_sql(model, "points", 0) }} as {{ name }}_score,
                {{ payback.loan_sum_sql(model, "cox_effect", 0) }} as {{ name }}_linear_predictor
                {%- if model.logistic_intercept is not none %}
                    ,
                    1 / (
                        1 + exp(
                            - (
                                {{ payback.loan_sum_sql(model, "logistic_effect", model.logistic_intercept) }}
                            )
                        )
                    ) as {{ name }}_logistic_probability
                {%- endif %}
            from {{ table }} as applicants
        ) as scored
{#- fmt: on -#}
{%- endmacro %}


{% macro loan_sum_sql(model, part, constant) %}
    {%- set query -%}
        select attribute, upper_bound, {{ part }} as result, {{ 0 if part == "points" else part | replace("effect", "slope") }} as slope
        from {{ ref("int_payback__cell_points") }}
        where scorecard_id = '{{ model.scorecard_id }}' and cox_slope is not null
        order by attribute, bin_number
    {%- endset -%}
    {%- set terms = [payback.points_sql(model, part, constant)] -%}
    {%- for variable, bins in run_query(query).rows | groupby("attribute") -%}
        {%- set lines = [] -%}
        {%- for bin in bins -%}
            {%- set test = " is not null" if bin.upper_bound is none else " < " ~ bin.upper_bound -%}
            {%- do lines.append("\n    when " ~ variable ~ test ~ " then " ~ bin.result) -%}
        {%- endfor -%}
        {%- set slope = " + " ~ bins[0].slope ~ " * " ~ variable if bins[0].slope else "" -%}
        {%- do terms.append("case" ~ lines | join ~ "\nend" ~ slope) -%}
    {%- endfor -%}
    {{ return(terms | join("\n+ ")) }}
{% endmacro %}
