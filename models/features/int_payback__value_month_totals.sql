-- One row per date, value model, stage and month: the training accounts' totals, by month on book
-- while they perform, and by month since default in a workout.
with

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
    cast(sum(written_off) as double) as written_off,
    cast(sum(recovered) as double) as recovered,
    -- An account that cures leaves the workout at par: only a later write-off still counts.
    cast(sum(case when is_in_default then interest + fees else 0 end) as double) as accrued,
    cast(sum(case when is_in_default or balance <= 0 then costs else 0 end) as double) as costs,
    cast(sum(case when is_in_default then greatest(balance, 0) else 0 end) as double) as in_default
from {{ ref("int_payback__value_months") }}
cross join stages
where case when stage = 'performing' then is_performing else months_since_default is not null end
group by 1, 2, 3, 4
