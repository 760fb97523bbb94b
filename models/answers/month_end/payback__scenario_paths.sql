-- One row per scenario, driver that a value model reads and month, three years either side of
-- today.
{{ payback.mart() }}

select
    scenarios.scenario,
    driver,
    {{ payback.month_start("month_index") }} as month,
    cast(month_index - date_month as integer) as months_ahead,
    value
from {{ ref("int_payback__driver_paths") }} as paths
inner join
    (select distinct scenario, forecast from {{ ref("int_payback__scenarios") }}) as scenarios
    on paths.scenario = scenarios.forecast
where
    known_at = 'now'
    and months_ago = 0
    and abs(month_index - date_month) <= 36
    and driver in (select fitted.driver from {{ payback.fitted("value", "drivers") }} as fitted)
