-- DuckDB macros for the queries of the boards and tables.

-- One of Payback's own names, such as time_to_profit, as words. Never for a lender's text.
create macro words(name) as upper(name[1]) || replace(name[2:], '_', ' ');

-- Figures as text, so that a table prints them whole and a missing one shows as a dash.
create macro as_number(x, places) as coalesce(
    format('{:,.' || places || 'f}', round(x::double, places) + 0), '–'
);

create macro as_percent(x) as if(x is null, '–', as_number(100 * x, 1) || '%');

create macro as_rate(x) as if(x is null, '–', as_number(100 * x, 2) || '%');

create macro number_within(x, low, high, places) as as_number(x, places)
    || if(low is null, '', ' (' || as_number(low, places) || ' to ' || as_number(high, places) || ')');

create macro percent_within(x, low, high) as as_percent(x)
    || if(low is null, '', ' (' || as_number(100 * low, 1) || ' to ' || as_number(100 * high, 1) || ')');

create macro scorecard_order(name) as list_position(
    ['time_to_profit', 'profit', 'return', 'coverage', 'default', 'card_good', 'transactor', 'revolver_good', 'card_combined'],
    name
);

-- A default scorecard is judged on its rare outcome, where a miss of a point or two matters.
create macro judged_outcome(scorecard) as if(scorecard in ('time_to_profit', 'transactor'), 'good', 'bad');

create macro judged_chance(scorecard, good) as if(judged_outcome(scorecard) = 'good', good, 1 - good);

create macro sample_order(name) as list_position(['holdout', 'later_cohorts', 'train'], name);
