-- One row per scorecard, side and attribute that it reads, for this run and for the champion.
-- An attribute is known if some account has a value for it, of the kind that the scorecard expects.
{{ config(materialized="view") }}

with

    routes as {{ payback.fitted(["profit", "card"], "routes", every_date=true) }},

    scorecards as (
        select *
        from {{ ref("int_payback__scorecards") }}
        where
            (known_at = 'now' or is_champion)
            and scorecard_id in (select routes.scorecard_id from routes where routes.is_in_use)
    ),

    cells as (select * from {{ ref("int_payback__cells") }}),

    used as (
        select scorecards.scorecard, scorecards.is_champion, cells.attribute, cells.kind
        from scorecards
        inner join {{ ref("int_payback__cell_points") }} using (scorecard_id)
        inner join cells using (cell_id)
        union
        select scorecards.scorecard, scorecards.is_champion, cells.attribute, cells.kind
        from scorecards
        inner join cells on scorecards.known_at is not distinct from cells.known_at
        where scorecards.segment != 'all' and cells.segment is not null
    ),

    with_combined as (
        select *
        from used
        union
        select 'card_combined' as scorecard, is_champion, attribute, kind
        from used
        where scorecard in ('transactor', 'revolver_good')
    ),

    known as (
        select distinct attribute, kind
        from {{ ref("int_payback__attributes") }}
        where
            {{ payback.setting("champion") is not none }}
            and input = 'accounts'
            and (number_value is not null or text_value is not null)
    )

select
    with_combined.scorecard,
    with_combined.is_champion,
    with_combined.attribute,
    known.attribute is not null as is_known
from with_combined
left join known on with_combined.attribute = known.attribute and with_combined.kind = known.kind
