select
    if(attribute = 'all', 'Whole book', band_name(attribute, band)) as "Group",
    as_count(accounts) as "Accounts",
    as_count(lent) as "Lent",
    as_count(balance) as "Owed now",
    as_count(profit) as "Profit",
    as_count(realised_value) as "Value",
    as_count(lifetime_value) as "Lifetime value",
    as_count(provision) as "Provision",
    {'Yield': as_percent(yield), 'Losses': as_percent(annual_loss_rate), 'Return': as_percent(irr)} as "A year",
    as_percent(default_rate) as "Defaulted"
from portfolio
where attribute in ($attribute, 'all')
order by attribute = 'all', band_order
