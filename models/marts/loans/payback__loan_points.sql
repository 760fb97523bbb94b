-- One row per risk, model, variable and bin: the points that a loan officer adds up.
select risk, model, variable, bin, bin_number, points, loans
from {{ ref("int_payback__loan_bins") }}
