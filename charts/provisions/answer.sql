select
    scenario,
    sum(accounts) as accounts,
    sum(balance) as balance,
    sum(provision) as provision,
    sum(provision) / nullif(sum(balance), 0) as share,
    sum(opening_provision) as opening_provision,
    sum(impairment) as impairment,
    sum(overlay) as overlay,
    sum(if(stage = 4, provision, 0)) as lost_from_sight,
    bool_or(is_opening_booked) as is_opening_booked,
    max(month) as month,
    sum(cecl_allowance) as cecl_allowance,
    sum(if(stage = 2, balance, 0)) as raised,
    sum(if(stage = 3, balance, 0)) as in_default,
    min(sum(provision)) over () as lowest,
    max(sum(provision)) over () as highest,
    (select count(*) from account_outlook where is_watched) as watched,
    (select sum(loss_change) from account_outlook where is_watched) as watched_rise,
    (select bool_or(is_loss_assumed) from provision_assumptions) as is_loss_assumed,
    (select arg_max(error, as_of) from projection_backtests where measure = 'written_off') as write_off_error
from provisions
group by scenario
