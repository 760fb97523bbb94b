select
    unnest([
        'Days past due that are a default', 'Days past due that start stage 2', 'Good statements that end it',
        'Rise in risk that starts it', 'Months for which a card is projected', 'The economy in a year'
    ]) as "Assumption",
    unnest([
        '{{ settings.default_days | int }}', max(stage_days)::varchar, max(cure_months)::varchar,
        as_number(max(stage_ratio), 1) || ' times, and ' || as_percent(max(stage_margin)) || ' more',
        '{{ [settings.horizon_months | int, 12] | max }}',
        (
            select coalesce(string_agg(words(scenario) || ': ' || lower(words(driver)) || ' ' || as_number(value, 2), '; ' order by scenario, driver), 'Not given')
            from scenario_paths
            where months_ahead = 12
        )
    ]) as "Figure"
from provision_assumptions
