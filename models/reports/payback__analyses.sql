-- One row per analysis: whether it ran, and if not, why the data could not answer. The macro
-- `subjects` declares them.
{{ payback.mart() }}

with

    outcomes as (
        {%- for analysis in payback.analyses_of_this_run() %}
            select analysis, reason_skipped, {{ payback.first_cause(analysis.causes) }} as cause
            from ({{ payback.outcome_of(analysis) }}) as outcome {{ "union all" if not loop.last }}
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
