-- One row per date and value model: its assumptions, and the hurdle rate at that date.
{{ config(materialized="view") }}

select
    fitted.*,
    cast(row_number() over (order by fitted.known_at, population) as integer) as model_number,
    {{ payback.setting("horizon_months") }} as horizon_months,
    rates.monthly_hurdle
from {{ payback.fitted("value", "assumptions", every_date=true) }} as fitted
inner join {{ ref("int_payback__dates") }} as dates on fitted.known_at = dates.known_at
inner join
    {{ ref("int_payback__hurdle_rates") }} as rates
    on coalesce(dates.last_month, 0) = coalesce(rates.month_index, 0)
