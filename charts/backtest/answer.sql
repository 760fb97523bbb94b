with
    tests as (select *, as_of as date, budget_share as budget from backtests),
    ours as (
        select *
        from tests
        where budget < 1
        qualify row_number() over (
            partition by date, budget order by ranking != 'value', is_free, realised_value desc, ranking
        ) = 1
    ),
    free as (
        select * from tests where is_free
        qualify row_number() over (partition by date, budget order by realised_value desc, ranking) = 1
    ),
    everyone as (
        select date, max(accounts) as all_accounts, max(default_rate) as all_default_rate
        from tests
        where budget = 1
        group by date
    )
select
    ours.date,
    ours.budget,
    ours.ranking,
    ours.lent,
    ours.realised_value,
    ours.gain,
    ours.gain_lower,
    ours.gain_upper,
    ours.gain_in_money,
    ours.gain_in_money_lower as low,
    ours.gain_in_money_upper as high,
    ours.default_rate,
    ours.is_evidence is not false as is_evidence,
    coalesce(ours.share_still_owed, 0) as share_still_owed,
    free.ranking as rival,
    free.realised_value - ours.realised_value as rival_lead,
    0 between free.lead_over_value_lower and free.lead_over_value_upper as is_level,
    all_accounts,
    all_default_rate,
    (select max(hurdle_rate) from value_assumptions) as hurdle_rate
from ours
left join free on (ours.date, ours.budget) = (free.date, free.budget) and not ours.is_free
left join everyone on ours.date = everyone.date
