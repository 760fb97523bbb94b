-- One row per pricing scenario, model and monthly rate: the profit to expect from an applicant, if
-- those who would lose money are declined and the rest may turn the card down (eq. 11 and 20).
{{ payback.mart() }} select * from {{ ref("int_payback__pricing_curve") }}
