select
    model_name(ranking) || if(is_free, ' (free)', '') as "Ranking",
    as_count(accounts) as "Accounts",
    as_count(realised_value) as "Earned",
    number_within(gain, gain_lower, gain_upper, 2) as "Multiple of no model",
    if(ranking = 'value', null, number_within(lead_over_value, lead_over_value_lower, lead_over_value_upper, 0))
        as "Against expected value",
    as_percent(default_rate) as "Defaulted"
from backtests
where as_of = $date and budget_share = $budget
order by realised_value desc, ranking
