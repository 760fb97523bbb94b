-- One row per scenario, month and driver that has a figure. A scenario's name is in lower case.
-- The rows of `economics` are here too, with no scenario: they are where every path begins.
{%- set own = ["month", "annual_inflation", "annual_cost_of_capital", "overheads", "scenario"] %}
with

    given as (
        select {{ payback.to_text("null") }} as scenario, month, attributes
        from {{ ref("stg_payback__economics_loaded") }}
        where found_origin is null
        union all
        select lower(trim(scenario)) as scenario, month, attributes
        from {{ ref("stg_payback__forecasts_loaded") }}
        where found_origin is null
    )

select
    case
        when scenario in ('baseline', 'base case', 'base_case', 'central') then 'base' else scenario
    end as scenario,
    {{ payback.month_index("month") }} as month_index,
    field.attribute as driver,
    field.number_value as value,
    field.text_value
from given {{ payback.for_each("attributes", "field") }}
where
    field.attribute not in ('{{ own | join("', '") }}')
    and (
        field.number_value is not null or (field.kind = 'category' and field.text_value is not null)
    )
