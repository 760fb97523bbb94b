-- One row per product, late state and outcome: the monthly chances that the projection uses.
{{ payback.mart() }}

select {{ payback.value_product("population") }} as product, state, outcome, chance
from {{ payback.fitted("outlook", "rolls") }} as rolls
where state != 'current'
