-- One row per period and member in it. The periods are `all` accounts
-- in use, each cohort of them, `applications`, and `training`: the train sample's accounts in use.
{{ config(materialized="view") }}

with

    members as (
        select *
        from {{ ref("int_payback__populations") }}
        where known_at = 'now' and population not like 'value%'
    ),

    -- A card that was never used has no first purchase, which would look like a shift.
    accounts as (select * from members where cohort_month is not null)

select member_id, 'all' as period
from accounts
union all
select member_id, {{ payback.month_text("cohort_month") }} as period
from accounts
union all
select member_id, 'training' as period
from accounts
where sample = 'train'
union all
select member_id, 'applications' as period
from members
where application_id is not null
