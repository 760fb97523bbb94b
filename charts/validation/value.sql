-- One row: how the value model and the open book's projection did on later months.
with
    ranked as (
        select
            as_of,
            max(gain_in_money) filter (ranking = 'value') as gain,
            max(lead_over_value) filter (is_free) as rival_lead
        from backtests
        where budget_share = 0.7
        group by as_of
    ),
    ranking as (
        select count(*) as dates, count_if(gain > 0) as gained, count_if(rival_lead <= 0) as led, avg(gain) as gain
        from ranked
        where gain is not null
    ),
    levels as (
        select avg(abs(expected_so_far_per_unit - realised_value_per_unit)) as value_error
        from backtest_calibration
        where fifth = 'all'
    ),
    projected as (
        select
            avg(abs(error)) filter (measure = 'payments') as payments_error,
            avg(abs(error)) filter (measure = 'written_off') as write_off_error
        from projection_backtests
    )
select *, (select count(*) > 0 from value_assumptions) as has_model
from ranking, levels, projected
