select
    model_name(scorecard) as "Scorecard",
    as_number(sum(customers), 0) as "Customers or cards",
    as_rate(sum(judged_chance(scorecard, predicted) * customers) / sum(customers)) as "Predicted",
    as_rate(sum(judged_chance(scorecard, observed) * customers) / sum(customers)) as "Observed",
    as_number(100 * max(abs(predicted - observed)), 1) as "Widest gap (percentage points)",
    count_if(predicted not between observed_lower and observed_upper) || ' of ' || count(*)
        as "Tenths outside their interval"
from scorecard_calibration
where sample = 'holdout' and judged_outcome(scorecard) = $outcome
group by scorecard_calibration.scorecard
order by scorecard_order(scorecard_calibration.scorecard)
