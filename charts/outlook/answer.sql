with
    so_far as (
        select
            scenario,
            months_ahead as months,
            month,
            first(opening_balance) over running as opening_balance,
            sum(columns([
                'purchases', 'payments', 'payments_lower', 'payments_upper', 'net_cash',
                'written_off', 'written_off_lower', 'written_off_upper'
            ])) over running as '\0'
        from book_projection
        window running as (partition by scenario order by months_ahead)
    ),
    growth as (
        select
            scenario,
            months_ahead as months,
            sum(new_lending) over (partition by scenario order by months_ahead) as own_lending
        from growth_plan
    ),
    planned as (
        select
            scenario,
            months_ahead as months,
            any_value(policy) as policy,
            sum(balance) as planned_balance,
            sum(sum(columns(['new_lending', 'profit', 'impairment', 'funding_need', 'rule_gain']))) over (
                partition by scenario order by months_ahead
            ) as '\0'
        from budget
        group by scenario, months_ahead
    ),
    factors as (
        select
            scenario,
            max(default_factor) as default_factor,
            max(prepayment_factor) as prepayment_factor,
            max(loss_factor) as loss_factor,
            bool_or(is_loss_assumed) as is_loss_assumed
        from provision_assumptions
        group by scenario
    ),
    tested as (
        select
            max(as_of) filter (measure = 'payments') as tested_at,
            max(months) filter (measure = 'payments') as tested_months,
            max(error) filter (measure = 'payments') as payments_error,
            max(error) filter (measure = 'written_off') as write_off_error
        from projection_backtests
        where as_of = (select max(as_of) from projection_backtests) and error is not null
    )
select *
from so_far
left join planned using (scenario, months)
left join (select months, profit as base_profit from planned where scenario = 'base') using (months)
left join growth using (scenario, months)
left join factors using (scenario)
cross join tested
where months in (1, 3, 6, 12, 24, 36)
