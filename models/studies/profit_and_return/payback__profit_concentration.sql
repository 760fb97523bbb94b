-- One row per control month, measure and population: how far the total rests on a few customers,
-- and how many are carried by the rest (paper 2, section 6.1).
{{ payback.mart() }}

with

    curve_ends as (
        select * from {{ ref("payback__concentration_curves") }} where customer_share = 1
    ),

    measured as (select distinct control_month, measure from curve_ends),

    populations as (
        select 'all' as population
        union all
        select 'defaulters' as population
        union all
        select 'non_defaulters' as population
    ),

    judged as (
        select
            control_month,
            measure,
            population,
            coalesce(customers, 0) as customers,
            coalesce(unprofitable_customers, 0) as unprofitable_customers,
            cumulative_value as total,
            share_of_total is not null as is_positive,
            area_under_curve
        from measured
        cross join populations
        left join curve_ends using (control_month, measure, population)
    )

select
    control_month,
    measure,
    population,
    customers,
    unprofitable_customers,
    total,
    case
        when is_positive and area_under_curve > 0 then round(1 - 0.5 / area_under_curve, 12) + 0
    end as stobachoff,
    case
        when is_positive then {{ payback.divide("unprofitable_customers", "customers") }}
    end as vulnerability,
    case
        when customers = 0
        then 'no customer is known to be in this population'
        when total is null
        then 'these customers owe nothing, so they have no return'
        when not is_positive
        then 'the total is not positive'
        when area_under_curve <= 0
        then 'the area under the curve is not positive'
    end as reason,
    population = 'all' as is_total
from judged
