-- One row per usable attribute and bin that holds a training customer: the table behind its tests.
{{ payback.mart() }}

select attribute, bin, bin_number, customers, defaulters, default_rate, weight_of_evidence
from {{ payback.fitted("profit", "default_bins") }} as fitted
