-- One row per application that has a value: the policy's decision, and the reasons for its value.
with

    applicants as (
        select * from {{ ref("int_payback__value_terms") }} where application_id is not null
    ),

    applicant_rules as (
        select applicants.member_id, rules.cutoff, rules.loss_weight, rules.min_value_per_unit
        from applicants
        inner join
            {{ ref("int_payback__decision_rules") }} as rules
            on applicants.population = rules.population
    ),

    applicant_gaps as (
        select applicants.member_id, gaps.*
        from applicants
        inner join
            {{ ref("int_payback__member_cells") }} as member_cells
            on applicants.member_id = member_cells.member_id
        inner join
            {{ ref("int_payback__value_gaps") }} as gaps on member_cells.cell_id = gaps.cell_id
    ),

    decided as (
        {{ payback.decide("applicants", ref("int_payback__value_curves"), "applicant_rules", "applicant_gaps") }}
    )

select
    applicants.application_id,
    applicants.population,
    decided.decision,
    decided.reasons,
    decided.lender_terms_effect
from decided
inner join applicants on decided.member_id = applicants.member_id
