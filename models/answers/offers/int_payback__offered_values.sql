-- One row per application or sampled offer and set of terms that was valued for it, its own among
-- them. Terms are `is_acceptable` if they earn, both the rule in force and the recommended one
-- accept them, and their rate is within the limit.
with

    valued as (
        select
            valued.member_id,
            valued.population,
            valued.product,
            subjects.input,
            subjects.input_id,
            coalesce(nullif(subjects.offer_kind, 'sampled'), 'none') as change,
            cast(subjects.amount as double) as amount,
            cast(subjects.credit_limit as double) as credit_limit,
            subjects.term_months,
            valued.annual_rate,
            {{ payback.contract_columns("subjects") }},
            lent,
            expected_value,
            expected_loss
        from {{ ref("int_payback__values") }} as valued
        inner join
            {{ ref("int_payback__subjects") }} as subjects
            on valued.subject_id = subjects.subject_id
        where purpose in ('application', 'offer') and expected_value is not null
    ),

    verdicts as (
        select
            member_id, bool_and({{ payback.is_accepted() }} and expected_value >= 0) as is_accepted
        from valued
        inner join {{ ref("int_payback__decision_rules") }} using (population)
        group by member_id
    ),

    limits as (
        select product, max(max_rate) as max_rate
        from {{ ref("int_payback__offer_limits") }}
        group by product
    )

select
    member_id,
    population,
    product,
    input,
    input_id,
    change,
    case when product = 'instalment' then amount else credit_limit end as amount,
    term_months,
    annual_rate,
    case
        when product = 'instalment'
        then {{ payback.scheduled_payment("(grace_months + months_between_payments)") }}
    end as instalment,
    lent,
    expected_value,
    is_accepted and coalesce(annual_rate <= max_rate, true) as is_acceptable
from valued
inner join verdicts using (member_id)
left join limits using (product)
