select
    as_month(as_of) as "Fitted as of",
    words(fifth) as "Fifth",
    {
        'Expected': as_percent(expected_so_far_per_unit),
        'Earned': percent_within(realised_value_per_unit, realised_lower, realised_upper)
    } as "Value so far, of the money lent",
    {'Expected in all': as_percent(expected_default_rate), 'So far': as_percent(realised_default_rate)} as "Defaults",
    expected_so_far_per_unit not between realised_lower and realised_upper as is_flagged
from backtest_calibration
order by as_of, fifth
