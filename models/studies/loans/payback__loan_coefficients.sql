-- One row per risk, model, method, variable and term.
{{ payback.mart() }}

with
    terms as (
        select risk, model, method, variable, term, coefficient, standard_error, p_value
        from {{ payback.fitted("loan", "terms") }} as fitted
    )

select
    *,
    coefficient - {{ payback.z_95() }} * standard_error as lower_bound,
    coefficient + {{ payback.z_95() }} * standard_error as upper_bound
from terms
