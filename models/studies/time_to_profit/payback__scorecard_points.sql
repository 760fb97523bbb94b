-- One row per scorecard in use, segment, attribute and bin, and one for each one's constant.
{{ payback.mart() }}

with

    scorecards as (
        select * from {{ ref("int_payback__scorecards") }} where is_in_use and kind = 'scorecard'
    ),

    bins as {{ payback.fitted(["profit", "card"], "bins") }}

select
    scorecards.scorecard,
    scorecards.segment,
    bins.attribute,
    bins.bin,
    bins.bin_number,
    bins.points,
    bins.accounts as customers,
    bins.mean_target
from scorecards
inner join bins on scorecards.scorecard_id = bins.scorecard_id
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
from scorecards
