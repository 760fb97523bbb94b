{#- What is learned in training, and so can be frozen. `payback.store.tables` declares their tables. -#}
{% macro fits() %}
    {{ return(["attribute", "profit", "card", "loan", "forecast", "value", "reference", "policy", "outlook", "offer"]) }}
{% endmacro %}


{#- A fitted table with its declared columns, as a subquery. `fit` may be a list of fits that share
the table. With `every_date` it has a backtest's rows too, and a column `known_at`, which is
null for those of `payback_champion`. -#}
{% macro fitted(fit, table, every_date=false) -%}
    (
        {%- for each in ([fit] if fit is string else fit) %}
            select {{ "known_at," if every_date }} {{ each }}_{{ table }}.*
            from {{ payback.store_of(each) }}
            where
                {{ each }}_{{ table }} is not null
                {{ "and known_at = 'now'" if not every_date }}
                {%- set file = ref("stg_payback__frozen") %}
            {%- if every_date and each in payback.fits() and payback.setting("champion") and payback.store_of(each) != file %}
                union all
                select known_at, {{ each }}_{{ table }}.*
                from {{ file }}
                where {{ each }}_{{ table }} is not null
                {%- endif %} {{ "union all" if not loop.last }}
        {%- endfor %}
    )
{%- endmacro %}


{#- The `known_at` of the latest backtest, or null. -#}
{% macro latest_backtest_date() -%}
    (
        select max(dates.known_at)
        from {{ ref("int_payback__dates") }} as dates
        where dates.known_at != 'now'
    )
{%- endmacro %}


{#- The model that holds a fit's tables. With `payback_frozen` that is the file's, and nothing
downstream depends on the training data. Without it the file's tables are there but empty, which
also serves a selector that leaves the fit out. -#}
{% macro store_of(fit) %}
    {%- set frozen = ref("stg_payback__frozen") -%}
    {%- if fit == "file" or (fit in payback.fits() and payback.setting("frozen")) -%}
        {{ return(frozen) }}
    {%- endif -%}
    {%- set name = "int_payback__" ~ fit ~ ("_fit" if fit in payback.fits() else "_results") -%}
    {%- set own = ref(name) -%}
    {{ return(frozen if payback.is_left_out(fit) else own) }}
{% endmacro %}


{#- Whether this run's selector spares a fit, which no frozen file stands in for. -#}
{% macro is_left_out(fit) %}
    {%- set is_optional = fit in payback.fits() and payback.selector() and not payback.setting("frozen") -%}
    {{ return(is_optional and not payback.is_in_this_run("int_payback__" ~ fit ~ "_fit")) }}
{% endmacro %}


{#- The table `problems` of these fits, as a subquery of rows of `input_problems`. Several
populations, scorecards or segments may meet the same problem; it is reported once. -#}
{% macro problems_of(fit) -%}
    (
        select
            input,
            column_name,
            problem,
            min(severity) as severity,
            cast(null as bigint) as affected_rows,
            min(coalesce(example, column_name)) as example,
            min(advice) as advice
        from {{ payback.fitted(fit, "problems") }} as problems
        group by input, column_name, problem
    ) as fit_problems
{%- endmacro %}


{#- A model that was fitted on this book has every column that it needs. A frozen one may not. -#}
{% macro stop_if_frozen_models_cannot_score() %}
    {%- if payback.setting("frozen") -%}
        {{ payback.stop_on_input_errors(ref("int_payback__scoring_problems")) }}
    {%- endif -%}
{% endmacro %}
