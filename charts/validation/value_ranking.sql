with
    tests as (select * from backtests where budget_share = 0.7),
    free as (
        select * from tests where is_free
        qualify row_number() over (partition by as_of order by realised_value desc, ranking) = 1
    )
select
    as_month(ours.as_of) as "Fitted as of",
    number_within(ours.gain_in_money, ours.gain_in_money_lower, ours.gain_in_money_upper, 0) as "Gain over no model",
    model_name(free.ranking) as "Best free ranking",
    number_within(free.lead_over_value, free.lead_over_value_lower, free.lead_over_value_upper, 0) as "Its lead over value",
    as_share(ours.share_still_owed) as "Still owed",
    ours.gain_in_money < 0 or coalesce(free.lead_over_value > 0, false) as is_flagged
from tests as ours
left join free on ours.as_of = free.as_of
where ours.ranking = 'value'
order by ours.as_of
