-- One row per scenario and coming month: how the book grows if it lends only what it brings in.
{{ payback.mart() }}

select
    scenario,
    {{ payback.month_start("date_month + step") }} as month,
    step as months_ahead,
    new_lending,
    balance,
    profit,
    shortfall
from {{ payback.fitted("growth", "months") }} as months
cross join {{ ref("int_payback__outlook_dates") }} as dates
where dates.known_at = 'now'
