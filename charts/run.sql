-- One row: what every page says of the run that it shows.
select
    (select map(list(replace(setting, 'payback_', '')), list(value)) from run_settings) as settings,
    (
        select map(coalesce(list(analysis), []), coalesce(list(reason), []))
        from analyses
        where status = 'skipped'
    ) as skipped
