-- One row per principal component and card feature (paper 4, section 2).
{{ payback.mart() }}

select component, feature, loading, weight, component_offset, eigenvalue, variance_share
from {{ payback.fitted("loan", "components") }} as fitted
