-- One row per application: its value with its interval, the rule's verdict, and the decision. Until
-- the rule is adopted, an applicant is declined only by the lender's own limits, or if it would
-- lose money even at a low level of defaults. One that cannot be valued is referred.
with

    applications as (
        select * from {{ ref("int_payback__value_terms") }} where application_id is not null
    ),

    intervals as (
        select member_id, min(expected_value) as value_lower, max(expected_value) as value_upper
        from {{ ref("int_payback__values") }}
        where purpose = 'application' or variation in ('few_defaults', 'many_defaults')
        group by member_id
    ),

    valued as (
        select own.*, intervals.value_lower, intervals.value_upper
        from {{ ref("int_payback__values") }} as own
        inner join intervals on own.member_id = intervals.member_id
        where own.purpose = 'application'
    ),

    verdicts as (
        select
            applications.member_id,
            rules.role,
            case
                when not has_hurdle
                then null
                when expected_value is null
                then 'refer'
                when {{ payback.is_accepted() }} and (is_the_rule or value_upper >= 0)
                then 'accept'
                else 'decline'
            end as verdict
        from applications
        inner join
            {{ ref("int_payback__decision_rules") }} as rules
            on applications.population = rules.population
        left join valued on applications.member_id = valued.member_id
    ),

    decided as (
        select
            member_id,
            max(case when role = 'recommended' then verdict end) as rule_decision,
            max(case when role = 'in_force' then verdict end) as decision
        from verdicts
        group by member_id
    )

select
    member_id,
    lent,
    expected_value,
    value_lower as expected_value_lower,
    value_upper as expected_value_upper,
    value_per_unit,
    default_probability,
    expected_loss,
    payback_month,
    rule_decision,
    decision,
    case
        when decision = 'decline' and reasons is null
        then
            'the terms applied for do not earn enough, and no attribute counts against the applicant'
        else reasons
    end as reasons,
    case
        when expected_value is not null then coalesce(lender_terms_effect, 0)
    end as lender_terms_effect
from decided
left join valued using (member_id)
left join {{ ref("int_payback__reasons") }} using (member_id)
