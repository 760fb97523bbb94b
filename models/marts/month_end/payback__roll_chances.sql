-- One row per product, late state and outcome: the monthly chances that the projection uses.
select
    case when population = 'value_loans' then 'instalment' else 'revolving' end as product,
    state,
    outcome,
    chance
from {{ payback.fitted("outlook", "rolls") }} as rolls
where state != 'current'
