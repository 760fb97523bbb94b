-- One row per scorecard in use, period, protected attribute, group, ranking and score: its people.
-- This is the only place that reads a protected attribute, and no model reads it.
with

    protected as (
        {{ payback.read_artifact(ref("int_payback__protected_attributes"), "protected", {"attribute": "text"}) }}
    ),

    people as (
        select
            attributes.account_id,
            attributes.attribute,
            coalesce(
                attributes.text_value,
                {{ payback.number_text("attributes.number_value") }},
                '(missing)'
            ) as group_name
        from {{ ref("int_payback__attributes") }} as attributes
        inner join protected on attributes.attribute = protected.attribute
    ),

    monitored as (
        select * from {{ ref("int_payback__monitored") }} where period in ('all', 'applications')
    ),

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
inner join
    scores on monitored.population = scores.population and monitored.account_id = scores.account_id
inner join people on monitored.account_id = people.account_id
group by 1, 2, 3, 4, 5, 6
