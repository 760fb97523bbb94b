-- DuckDB macros that print figures in the pages' tables.

-- Figures as text, so that a table prints them whole and a missing one shows as a dash.
create macro as_number(x, places) as coalesce(
    replace(format('{:,.' || places || 'f}', round(x::double, places::integer) + 0), '-', '−'), '–'
);

create macro as_count(x) as as_number(x, 0);

create macro signed(figure) as if(regexp_matches(figure, '^[0.,]*[1-9]'), '+', '') || figure;

create macro as_share(x) as if(x is null, '–', as_number(100 * x::double, 0) || '%');

create macro as_percent(x) as if(x is null, '–', as_number(100 * x::double, 1) || '%');

create macro as_rate(x) as if(x is null, '–', as_number(100 * x::double, 2) || '%');

create macro as_month(day) as coalesce(strftime(day::date, '%B %Y'), '–');

create macro number_within(x, low, high, places) as as_number(x, places)
    || if(low is null, '', ' (' || as_number(low, places) || ' to ' || as_number(high, places) || ')');

create macro percent_within(x, low, high) as as_percent(x)
    || if(low is null, '', ' (' || as_number(100 * low, 1) || ' to ' || as_number(100 * high, 1) || ')');

create macro counted(n, thing) as as_count(n) || ' ' || thing || if(n = 1, '', 's');

create macro more_or_less(x) as as_count(abs(x)) || if(x::double < 0, ' less', ' more');

create macro as_sentences(clauses) as array_to_string(
    list_transform(string_split(clauses, '; '), lambda clause: upper(clause[1]) || clause[2:] || '.'), ' '
);

-- An offer's terms in words.
create macro as_terms(amount, term_months, annual_rate, product) as if(
    product = 'revolving',
    'a limit of ' || as_count(amount),
    as_count(amount) || ' over ' || counted(term_months, 'month')
) || ' at ' || as_rate(annual_rate);
