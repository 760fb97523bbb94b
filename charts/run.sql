-- One row: what every page says of the run that it shows.
select
    (select map(list(replace(setting, 'payback_', '')), list(value)) from run_settings) as settings,
    (select max(month) from calendar_profit) as last_month,
    (
        select map(coalesce(list(analysis), []), coalesce(list(plainly(reason)), []))
        from analyses
        where status = 'skipped'
    ) as skipped
