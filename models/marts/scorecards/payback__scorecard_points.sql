-- One row per scorecard in use, segment, attribute and bin, and one for each card's constant.
with

    cards as (select * from {{ ref("int_payback__cards") }} where is_in_use),

    bins as (select * from {{ ref("int_payback__bins") }})

select
    cards.scorecard,
    cards.segment,
    bins.attribute,
    bins.bin,
    bins.bin_number,
    bins.points,
    bins.accounts as customers,
    bins.mean_target
from cards
inner join bins on cards.card_id = bins.card_id
union all
select
    scorecard,
    segment,
    '(constant)' as attribute,
    'all' as bin,
    1 as bin_number,
    constant as points,
    accounts as customers,
    null as mean_target
from cards
