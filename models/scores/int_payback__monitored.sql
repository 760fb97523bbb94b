-- One row per period and member in it. The periods are `all` accounts
-- in use, each cohort of them, `applications`, and `training`: the train sample's accounts in use.
{{ config(materialized="view") }}

with

    members as (select * from {{ ref("int_payback__populations") }} where known_at = 'now'),

    -- A card that was never used has no first purchase, which would look like a shift.
    accounts as (select * from members where cohort_month is not null),

    -- The value models are counted only in training, which shows their typical applicant.
    watched as (select * from accounts where population not like 'value%')

select member_id, 'all' as period
from watched
union all
select member_id, {{ payback.month_text("cohort_month") }} as period
from watched
union all
select member_id, 'training' as period
from accounts
where sample = 'train'
union all
-- An application for another product than its scorecard's would look like a shift too.
select members.member_id, 'applications' as period
from members
inner join {{ ref("int_payback__subjects") }} as subjects using (subject_id)
where
    members.application_id is not null
    and (
        subjects.product is null
        or case
            members.population
            when 'cards'
            then 'revolving'
            when 'loans'
            then 'instalment'
            else '{{ payback.setting("product") }}'
        end
        in ('all', subjects.product)
    )
