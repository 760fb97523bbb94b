{#- The declared analyses whose marts this run builds. While dbt parses, that is all of them. -#}
{% macro analyses_of_this_run() %}
    {%- set found = [] -%}
    {%- for subject in payback.subjects().values() -%}
        {%- for analysis in subject.analyses if payback.is_in_this_run("payback__" ~ analysis.mart) -%}
            {%- do found.append(analysis) -%}
        {%- endfor -%}
    {%- endfor -%}
    {{ return(found) }}
{% endmacro %}


{#- A query of (analysis, reason_skipped) for one declaration. -#}
{% macro outcome_of(analysis) -%}
    {%- if analysis.says -%}
        select analysis, reason_skipped
        from {{ payback.reporter(analysis.says) }} as said
        -- The published example of pricing is no analysis of the book.
        where analysis is not null
    {%- else -%}
        select
            '{{ analysis.name }}' as analysis,
            case
                {%- if analysis.needs_income %}
                    when
                        {{ payback.has_no_row("int_payback__visibility", "shows_income or not has_statements") }}
                    then
                        'the statements show no interest, fees or commission, so profit cannot be seen'
                {%- endif %}
                {%- if analysis.needs_losses %}
                    when
                        {{ payback.has_no_row("int_payback__visibility", "not has_statements") }}
                        and not {{ payback.shows_profit(analysis.basis) }}
                    then
                        'the statements record no write-offs, so profit cannot be seen; give them a written_off column, with zeros if there were none'
                {%- endif %}
                when
                    {%- for each in [analysis, analysis.get("or")] | select %}
                        {{ payback.has_no_row("payback__" ~ each.mart, each.where) }}
                        {{ "and" if not loop.last }}
                    {%- endfor %}
                then {{ payback.text(analysis.reason) }}
            end as reason_skipped
    {%- endif -%}
{%- endmacro %}


{#- The reason of the first cause that holds, or null. -#}
{% macro first_cause(causes) -%}
    coalesce(
        {%- for cause in causes or [] %}
            {%- if cause.says %}
                (select max(said.reason_skipped) from {{ payback.reporter(cause.says) }} as said),
            {%- else %}
                case
                    when {{ payback.has_no_row(cause.none_in, cause.where) }}
                    then {{ payback.text(cause.reason) }}
                end,
            {%- endif %}
        {%- endfor %} {{ payback.to_text("null") }}
    )
{%- endmacro %}


{% macro has_no_row(model, condition) -%}
    (select count(*) = 0 from {{ ref(model) }} where {{ condition or "true" }})
{%- endmacro %}


{% macro reporter(name) %}
    {{ return(payback.fitted(name, "analyses") if name in payback.fits() else ref(name)) }}
{% endmacro %}


{#- The relations of this run that hold problems met after the inputs were checked. -#}
{% macro problem_sources() %}
    {%- set sources = [] -%}
    {%- set attributes = payback.problems_of("attribute") -%}
    {%- if payback.is_in_this_run("int_payback__cells") -%}
        {%- do sources.append({"relation": attributes}) -%}
    {%- endif -%}
    {%- for subject in payback.subjects().values() -%}
        {%- for each in subject.problems or [] if payback.is_in_this_run("payback__" ~ each.mart) -%}
            {%- if each.fits -%}
                {%- do sources.append({"relation": payback.problems_of(each.fits)}) -%}
            {%- endif -%}
            {%- if each.model and payback.is_in_this_run(each.model) -%}
                {%- do sources.append({"relation": ref(each.model), "has_amounts": each.has_amounts}) -%}
            {%- endif -%}
        {%- endfor -%}
    {%- endfor -%}
    {{ return(sources) }}
{% endmacro %}
