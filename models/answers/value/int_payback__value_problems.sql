-- One row per problem that changes the values, for `input_problems`.
{{ config(materialized="view") }}

with

    assumptions as (select * from {{ payback.fitted("value", "assumptions") }} as fitted),

    advice as (
        select
            'not_valued' as problem,
            'These have no value, and an application among them is referred. A loan needs an amount and term_months, and a term must be at least half the lowest that the book has seen, and at most twice the highest.'
            as advice
        union all
        select
            'valued_at_usual_rate' as problem,
            'They are valued at what the book yields on average. Give annual_rate.' as advice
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
