-- One row per path and coming month: how an account's arrears run their course from the state that
-- it starts in, and the months for which it has paid by then. The last fitted month stands for
-- every later one. `as_opened` is an up-to-date account with no record, and path 0 a new account.
with

    fitted as (
        select *, max(step) over () as last_step
        from {{ payback.fitted("outlook", "paths", every_date=true) }} as paths
    ),

    states as (
        select
            known_at,
            population,
            state,
            step,
            last_step,
            late_default,
            new_default,
            late_closing,
            up_to_date,
            cast(paying as decimal(18, 9)) as paying
        from fitted
        union all
        select
            known_at,
            population,
            'as_opened' as state,
            step,
            last_step,
            0 as late_default,
            1 as new_default,
            late_closing,
            up_to_date,
            cast(paying as decimal(18, 9)) as paying
        from fitted
        where state = 'current'
    ),

    -- Conduct has one effect for three months and one for the rest, which after a year fades by
    -- half each year.
    months_ahead as (
        select
            step,
            case when step <= 3 then 1e0 else 0 end as soon_weight,
            case
                when step <= 3 then 0 else power(5e-1, greatest(step - 12, 0) / 12e0)
            end as later_weight
        from ({{ payback.whole_numbers("step", 1, payback.longest_term() + 20) }}) as numbers
    )

select
    cast(dense_rank() over (order by known_at, population, state) as integer) as path_id,
    known_at,
    population,
    state,
    months_ahead.step,
    soon_weight,
    later_weight,
    late_default,
    new_default,
    late_closing,
    up_to_date,
    cast(paying as double) as paying,
    cast(
        sum(paying) over (
            partition by known_at, population, state
            order by months_ahead.step
            rows between unbounded preceding and current row
        )
        - paying as double
    ) as paid_before
from states
inner join months_ahead on states.step = least(months_ahead.step, states.last_step)
union all
-- A new loan is paid out in month 1, and pays its first instalment in month 2.
select
    0 as path_id,
    null as known_at,
    null as population,
    'new' as state,
    step,
    soon_weight,
    later_weight,
    0 as late_default,
    1 as new_default,
    0 as late_closing,
    1 as up_to_date,
    1 as paying,
    step - 2 as paid_before
from months_ahead
