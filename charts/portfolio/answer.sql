with
    bands as (select *, band_name(attribute, band) as name from portfolio where attribute != 'all'),
    extremes as (
        select
            attribute,
            first(name order by profit desc, band_order) as best,
            first(accounts order by profit desc, band_order) as best_accounts,
            max(profit) as best_profit,
            first(name order by balance desc, band_order) as largest,
            max(balance) as largest_balance,
            arg_max(name, irr) filter (accounts >= 30) as highest,
            max(irr) filter (accounts >= 30) as highest_irr,
            arg_min(name, irr) filter (accounts >= 30) as lowest,
            min(irr) filter (accounts >= 30) as lowest_irr
        from bands
        group by attribute
    ),
    -- Of every split. By lifetime value where that is known, and otherwise by the profit so far.
    worst as (
        select
            lower(attribute_name(attribute)) as worst_by,
            name as worst,
            accounts as worst_accounts,
            if(is_for_life, lifetime_value, profit) as worst_result,
            is_for_life
        from bands, (select lifetime_value is not null as is_for_life from portfolio where attribute = 'all')
        order by worst_result nulls last, attribute, band_order
        limit 1
    )
select
    extremes.*,
    worst.*,
    lifetime_value,
    provision,
    lower(attribute_name(extremes.attribute)) as name,
    accounts,
    coalesce(balance, 0) as balance,
    revenue,
    profit,
    irr,
    yield as yearly_yield,
    annual_loss_rate,
    realised_value,
    accounts_with_value,
    (select max(hurdle_rate) from value_assumptions) as hurdle_rate
from extremes, worst, portfolio
where portfolio.attribute = 'all'
