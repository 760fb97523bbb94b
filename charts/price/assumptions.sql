select
    case assumption
        when 'take_intercept' then 'Share that takes the card: the constant'
        when 'take_rate_slope' then 'Share that takes the card: its fall with the monthly rate'
        when 'take_good_slope' then 'Share that takes the card: its fall with the chance of staying good'
        when 'outcome_months' then 'Months in which a default counts'
        -- Without the paper's symbol.
        else regexp_replace(meaning, '( \(\w+\))?\.$', '')
    end as "Assumption",
    if(ends_with(assumption, '_rate') or assumption = 'loss_given_default', as_rate(value), as_number(value, 2)) as "Value",
    case source when 'default' then 'Assumed' when 'given' then 'Your setting' else words(source) end as "Source",
    source in ('default', 'missing') and assumption != 'outcome_months' as is_flagged
from pricing_assumptions
where scenario = $scenario and needed_by in ('all', 'none', $model)
order by is_flagged desc, 1
