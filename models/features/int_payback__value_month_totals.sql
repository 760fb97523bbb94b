-- One row per date, value model, stage and month: the training accounts' totals, by month on book
-- while they perform, and by month since default in a workout.
with

    -- Month t opens after t - 2 months of the schedule.
    months as (
        select
            *,
            case
                when
                    product = 'instalment'
                    and outcome != 'defaulted'
                    and month_on_book > 1
                    and annual_rate >= 0
                    and term_months > 0
                    and first_purchase >= 0.9 * amount
                then {{ payback.scheduled_balance("(month_on_book - 2)") }}
            end as scheduled
        from {{ ref("int_payback__value_months") }}
    ),

    stages as (
        select 'performing' as stage
        union all
        select 'workout' as stage
    )

select
    known_at,
    population,
    stage,
    case when stage = 'performing' then month_on_book else months_since_default end as month_number,
    cast(sum(revolving) as double) as revolving,
    cast(sum(transacting) as double) as transacting,
    cast(sum(greatest(purchases, 0)) as double) as purchases,
    -- A loan on new terms says nothing of how far the others run ahead of their schedules.
    {{ payback.money_sum("scheduled") }} as scheduled,
    {{ payback.money_sum("case when scheduled is not null then least(opening_balance, 1.05 * scheduled) end") }}
    as really_owed,
    cast(sum(written_off) as double) as written_off,
    cast(sum(recovered) as double) as recovered,
    -- An account that cures leaves the workout at par: only a later write-off still counts.
    cast(sum(case when is_in_default then interest + fees else 0 end) as double) as accrued,
    cast(sum(case when is_in_default or balance <= 0 then costs else 0 end) as double) as costs,
    cast(sum(case when is_in_default then greatest(balance, 0) else 0 end) as double) as in_default
from months
cross join stages
where case when stage = 'performing' then is_performing else months_since_default is not null end
group by 1, 2, 3, 4
