-- One row per member that can be valued: its terms, the sums of its cells' effects on each rate,
-- its model's assumptions, and the hurdle rate at the model's date.
{%- set rates = payback.value_rates() + ["margin"] %}
with

    offered as (
        select
            members.member_id,
            members.known_at,
            members.population,
            members.subject_id,
            members.account_id,
            members.application_id,
            members.is_applicant,
            members.known_at = 'now'
            or members.is_applicant
            or coalesce(subjects.opened_month, members.cohort_month, 0)
            > dates.last_month - 12 as is_current,
            subjects.amount,
            subjects.term_months,
            subjects.annual_rate,
            subjects.credit_limit
        from {{ ref("int_payback__populations") }} as members
        inner join
            {{ ref("int_payback__subjects") }} as subjects
            on members.subject_id = subjects.subject_id
        inner join {{ ref("int_payback__dates") }} as dates on members.known_at = dates.known_at
    ),

    terms as (
        {{ payback.value_terms("offered", ref("int_payback__value_models"), ref("int_payback__value_effects"), rates, ["subject_id", "account_id", "application_id", "is_applicant", "is_current"]) }}
    )

select *
from terms
