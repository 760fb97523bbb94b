-- One row per analysis: whether it ran, and if not, why the data could not answer. The macro
-- `subjects` declares them.
{{ payback.mart() }}

{%- set declared = payback.subjects().values() | sum(attribute="analyses", start=[]) %}

with

    outcomes as (
        {%- for analysis in declared if payback.is_in_this_run("payback__" ~ analysis.mart) %}
            select
                {%- if analysis.says %} analysis, reason_skipped,
                {%- else %}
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
                    end as reason_skipped,
                {%- endif %}
                coalesce(
                    {%- for cause in analysis.causes or [] %}
                        {%- if cause.says %}
                            (
                                select max(why.reason_skipped)
                                from {{ payback.reporter(cause.says) }} as why
                            ),
                        {%- else %}
                            case
                                when {{ payback.has_no_row(cause.none_in, cause.where) }}
                                then {{ payback.text(cause.reason) }}
                            end,
                        {%- endif %}
                    {%- endfor %} {{ payback.to_text("null") }}
                ) as cause
            {%- if analysis.says %}
                from {{ payback.reporter(analysis.says) }} as said
                -- The published example of pricing is no analysis of the book.
                where said.analysis is not null
                {%- endif %} {{ "union all" if not loop.last }}
        {%- endfor %}
    )

select
    analysis,
    case when reason_skipped is null then 'ran' else 'skipped' end as status,
    case when reason_skipped is not null then coalesce(cause, reason_skipped) end as reason,
    (
        select max(problems.advice)
        from {{ ref("int_payback__input_problems") }} as problems
        where problems.problem = 'timing_is_rebuilt'
    ) as caveat
from outcomes
