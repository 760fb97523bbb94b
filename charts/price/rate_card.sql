select
    if(term_months > 0, 'Loans of ' || term_months || ' months', 'Cards') as "Product",
    risk_band as "Risk band",
    as_share(take_rate) as "Taken",
    as_percent(lowest_rate) || ' to ' || as_percent(highest_rate) as "Rates offered",
    as_percent(break_even_rate) as "Break-even",
    as_percent(current_rate) as "Today",
    as_percent(recommended_rate) as "Recommended",
    number_within(gain, gain_lower, gain_upper, 1) as "Gain for each offer"
from rate_card
order by product, term_months, risk_band
