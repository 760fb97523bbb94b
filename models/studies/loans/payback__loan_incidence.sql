-- One row per month on book in which any loan was at risk.
{{ payback.mart() }}

select
    month_on_book,
    loans_at_risk,
    defaults,
    default_probability,
    default_lower_bound,
    default_upper_bound,
    default_one_minus_kaplan_meier,
    prepayments,
    prepayment_probability,
    prepayment_lower_bound,
    prepayment_upper_bound,
    prepayment_one_minus_kaplan_meier
from {{ ref("int_payback__loan_incidence") }}
where cohort is null
