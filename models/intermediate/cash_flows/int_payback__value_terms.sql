-- One row per member that can be valued: its terms, the sums of its cells' effects on each rate,
-- its model's assumptions, and the hurdle rate at the model's date.
{%- set rates = ["default", "closing", "revolving", "transacting", "purchases", "margin"] %}
with

    assumptions as (
        select * from {{ payback.fitted("value", "assumptions", every_date=true) }} as fitted
    ),

    effects as (
        select
            member_id
            {%- for rate in rates %}
                ,
                sum(case when model = '{{ rate }}' then cox_effect else 0 end) as {{ rate }}_effect
            {%- endfor %}
        from {{ ref("int_payback__points_totals") }}
        where scorecard_id like 'value%'
        group by member_id
    ),

    terms as (
        select
            assumptions.*,
            members.member_id,
            members.subject_id,
            members.account_id,
            members.application_id,
            members.is_applicant,
            members.known_at = 'now'
            or members.is_applicant
            or coalesce(subjects.opened_month, members.cohort_month, 0)
            > dates.last_month - 12 as is_current,
            case
                when members.population = 'value_loans' then 'instalment' else 'revolving'
            end as product,
            cast(subjects.amount as double) as amount,
            subjects.term_months,
            coalesce(cast(subjects.annual_rate as double), assumptions.usual_rate) as annual_rate,
            case
                when subjects.credit_limit > 0
                then cast(subjects.credit_limit as double)
                else assumptions.usual_limit
            end as credit_limit,
            {%- for rate in rates %}
                coalesce(effects.{{ rate }}_effect, 0) as {{ rate }}_effect,
            {%- endfor %}
            coalesce(
                rates.monthly_hurdle,
                power(1 + {{ payback.given_hurdle_rate() or 0 }}, 1 / 12e0) - 1
            ) as monthly_hurdle,
            -- A loan is paid out in month 1 and repaid from month 2.
            cast(
                case
                    when members.population = 'value_loans'
                    then subjects.term_months + 1
                    else {{ payback.setting("horizon_months") }}
                end as integer
            ) as last_month
        from {{ ref("int_payback__populations") }} as members
        inner join
            assumptions
            on members.known_at = assumptions.known_at
            and members.population = assumptions.population
        inner join
            {{ ref("int_payback__subjects") }} as subjects
            on members.subject_id = subjects.subject_id
        inner join {{ ref("int_payback__dates") }} as dates on members.known_at = dates.known_at
        left join
            {{ ref("int_payback__hurdle_rates") }} as rates on dates.last_month = rates.month_index
        left join effects on members.member_id = effects.member_id
    )

-- The projection runs on for up to a year, in which the last defaults are worked out.
select
    *,
    last_month
    + cast(least(ceil(2 * (months_to_write_off + months_to_recovery)), 12) as integer) as steps
from terms
where
    annual_rate >= 0
    and (
        product = 'revolving'
        or (amount > 0 and term_months between 1 and {{ payback.longest_term() }})
    )
