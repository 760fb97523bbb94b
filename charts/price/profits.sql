select
    case pricing_decision when 'accept' then 'Expected to earn' when 'decline' then 'Expected to lose' else 'All' end as "Cards",
    as_count(cards) as "Number",
    as_number(expected_profit, 2) as "Expected profit",
    number_within(realised_profit, realised_lower, realised_upper, 2) as "Actual profit (95% interval)"
from card_profits
where scenario = $scenario and model = $model
order by pricing_decision = 'all', pricing_decision
