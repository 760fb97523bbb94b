-- One row per date, product, first state and coming month: how its arrears run their course, and
-- the months for which it has paid by then. The last fitted month stands for every later one.
with

    fitted as (
        select
            *,
            cast(dense_rank() over (order by known_at, population, state) as integer) as path_id,
            max(step) over () as last_step
        from {{ payback.fitted("outlook", "paths", every_date=true) }} as paths
    ),

    months_ahead as ({{ payback.whole_numbers("step", 1, payback.longest_term() + 20) }})

select
    path_id,
    known_at,
    population,
    state,
    months_ahead.step,
    late_default,
    late_closing,
    new_default,
    up_to_date,
    cast(cast(paying as decimal(18, 9)) as double) as paying,
    cast(
        sum(cast(paying as decimal(18, 9))) over (
            partition by path_id
            order by months_ahead.step
            rows between unbounded preceding and current row
        )
        - cast(paying as decimal(18, 9)) as double
    ) as paid_before
from fitted
inner join months_ahead on fitted.step = least(months_ahead.step, fitted.last_step)
