-- One row per date and value model: its assumptions, and the hurdle rate at that date.
{{ config(materialized="view") }}

select
    fitted.*,
    {{ payback.setting("horizon_months") }} as horizon_months,
    coalesce(
        rates.monthly_hurdle,
        {% if payback.given_hurdle_rate() is none -%} {{ payback.frozen_hurdle() }}, 0
        {%- else -%} power(1 + {{ payback.given_hurdle_rate() }}, 1 / 12e0) - 1
        {%- endif %}
    ) as monthly_hurdle
from {{ payback.fitted("value", "assumptions", every_date=true) }} as fitted
inner join {{ ref("int_payback__dates") }} as dates on fitted.known_at = dates.known_at
left join {{ ref("int_payback__hurdle_rates") }} as rates on dates.last_month = rates.month_index
