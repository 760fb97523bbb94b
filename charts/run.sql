-- One row: what every page says of the run that it shows.
select
    (select map(list(replace(setting, 'payback_', '')), list(value)) from run_settings) as settings,
    greatest((select max(month) from customer_months), (select max(month) from book_history)) as last_month,
    (select count(*) > 0 from input_problems where problem = 'timing_is_rebuilt') as is_rebuilt,
    (
        select map(coalesce(list(analysis), []), coalesce(list(plainly(reason)), []))
        from analyses
        where status = 'skipped'
            -- That one product is missing never explains why the other has no value.
            and not (starts_with(analysis, 'value_') and starts_with(reason, 'the book has no '))
    ) as skipped
