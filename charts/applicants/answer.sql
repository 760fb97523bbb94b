-- One row for all the accepted together.
with
    accepted as (select * from application_values where decision = 'accept'),
    answers as (
        select
            (select count(*) from application_values) as applications,
            (select count(*) from application_values where decision = 'refer') as referred,
            count(*) as accepted,
            sum(lent) as lent,
            sum(expected_value) as expected_value,
            sum(expected_value_lower) as expected_value_lower,
            sum(expected_value_upper) as expected_value_upper,
            sum(expected_value) / nullif(sum(lent), 0) as value_per_unit,
            avg(default_probability) as default_probability,
            sum(expected_loss) as expected_loss,
            quantile_disc(payback_month, 0.5) as payback_month,
            count(payback_month) as paying_back,
            median(break_even_rate) as break_even_rate
        from accepted
        having exists (from application_values where decision is not null)
    ),
    tested as (
        select
            max(as_of) as tested_at,
            arg_max(expected_so_far_per_unit, as_of) as tested_expected,
            arg_max(realised_value_per_unit, as_of) as tested_realised
        from backtest_calibration
        where fifth = 'all'
    )
select *, (select max(hurdle_rate) from value_assumptions) as hurdle_rate
from answers, tested
