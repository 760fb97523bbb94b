-- One row per pricing scenario, model and monthly rate: all that the pricing macros read beside an
-- applicant's probabilities.
{{ payback.mart() }} select * from {{ ref("int_payback__pricing_terms") }}
