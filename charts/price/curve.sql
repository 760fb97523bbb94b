select
    words(model) as "Model",
    concat_ws(', ', if(is_offered_rate, 'On offer', null), if(is_best, 'Best', null)) as "Rate",
    as_rate(monthly_rate) as "Monthly",
    as_percent(12 * monthly_rate) as "Yearly (×12)",
    as_number(expected_profit, 2) as "Profit per applicant",
    as_percent(accepted_share) as "Accepted",
    as_percent(take_rate) as "Assumed to take it",
    note as "Note"
from pricing_curve
where scenario = $scenario and (is_best or is_offered_rate)
order by pricing_curve.model, monthly_rate
