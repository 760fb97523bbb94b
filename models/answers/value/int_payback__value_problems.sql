-- One row per problem that changes the values, for `input_problems`.
{{ config(materialized="view") }}

with

    assumptions as (select * from {{ payback.fitted("value", "assumptions") }} as fitted),

    advice as (
        select
            'not_valued' as problem,
            'These loans have no value. Give each an amount and term_months.' as advice
        union all
        select
            'valued_at_usual_rate' as problem,
            'They are valued at what the book yields on average. Give annual_rate.' as advice
        union all
        select
            'valued_without_attribute' as problem,
            'The value model reads this column. Without it, everyone counts as average in it.'
            as advice
    )

select
    case when application_id is null then 'accounts' else 'applications' end as input,
    column_name,
    problem,
    'warning' as severity,
    count(*) as affected_rows,
    min(coalesce(application_id, account_id)) as example,
    advice
from {{ ref("int_payback__value_warnings") }}
inner join advice using (problem)
group by 1, 2, 3, 7
union all
select
    'economics' as input,
    'annual_cost_of_capital' as column_name,
    'no_hurdle_rate' as problem,
    'warning' as severity,
    cast(null as bigint) as affected_rows,
    'a hurdle rate of 0' as example,
    'Money is taken to cost nothing, so every value is too high. Set payback_hurdle_rate, or give economics.'
    as advice
from {{ ref("int_payback__value_terms") }}
where known_at = 'now' and monthly_hurdle = 0 and {{ payback.given_hurdle_rate() is none }}
having count(*) > 0
union all
select
    'statements' as input,
    'month' as column_name,
    'first_months_unseen' as problem,
    'warning' as severity,
    cast(null as bigint) as affected_rows,
    concat('few accounts are seen before month ', max(youngest_month), ' on book') as example,
    'Values take the first months to be like the first that are seen, and miss what is paid or charged at opening.'
    as advice
from assumptions
where youngest_month > 2
having count(*) > 0
