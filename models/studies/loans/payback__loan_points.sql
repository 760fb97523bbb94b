-- One row per risk, model, variable and bin: the points that a loan officer adds up.
{{ payback.mart() }}

select risk, model, variable, bin, bin_number, points, loans
from {{ payback.fitted("loan", "bins") }} as fitted
