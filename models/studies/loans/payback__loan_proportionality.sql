-- One row per risk, model and variable: whether its effect is the same in every month.
{{ payback.mart() }}

select risk, model, variable, chi_square, degrees_of_freedom, p_value
from {{ payback.fitted("loan", "proportionality") }} as fitted
