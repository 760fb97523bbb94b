select
    as_share(budget_share) as "Budget",
    as_percent(acceptance_rate) as "Accepted",
    as_count(lent) as "Lent",
    as_count(expected_value) as "Expected value",
    signed(as_count(value_change)) as "Against today",
    as_percent(loss_rate) as "Loss rate",
    number_within(backtest_gain_in_money, backtest_gain_in_money_lower, backtest_gain_in_money_upper, 0)
        as "Gain in the backtest (95% interval)"
from policy_frontier
order by budget_share desc
