-- One row per scorecard in use, period, protected attribute, group, ranking and score: its people.
-- No model reads a protected attribute.
with

    protected as (
        select attribute, protected_as from {{ ref("int_payback__roles") }} where role = 'protected'
    ),

    people as (
        select
            members.member_id, attributes.attribute, {{ payback.protected_group() }} as group_name
        from {{ ref("int_payback__attributes") }} as attributes
        inner join
            {{ ref("int_payback__populations") }} as members
            on attributes.subject_id = members.subject_id
        inner join protected on attributes.attribute = protected.attribute
    ),

    monitored as (select * from {{ ref("int_payback__populations") }} where period is not null),

    scores as (select * from {{ ref("int_payback__scores") }} where is_in_use)

select
    scores.scorecard,
    monitored.period,
    people.attribute,
    people.group_name,
    round(scores.ranking, 10) as ranking,
    scores.score,
    count(*) as people
from monitored
inner join scores on monitored.member_id = scores.member_id
inner join people on monitored.member_id = people.member_id
group by 1, 2, 3, 4, 5, 6
