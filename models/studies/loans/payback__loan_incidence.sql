-- One row per month on book in which any loan was at risk. A book that shows neither arrears nor
-- write-offs has no default probability, rather than one of zero.
{{ payback.mart() }}

with
    curves as (
        select * from {{ ref("int_payback__loan_curves") }} where model is null and cohort is null
    )

select
    month_on_book,
    defaults.at_risk as loans_at_risk,
    defaults.events as defaults,
    case when shows_defaults then defaults.incidence end as default_probability,
    defaults.lower_bound as default_lower_bound,
    defaults.upper_bound as default_upper_bound,
    case when shows_defaults then 1 - defaults.kaplan_meier end as default_one_minus_kaplan_meier,
    prepayments.events as prepayments,
    prepayments.incidence as prepayment_probability,
    prepayments.lower_bound as prepayment_lower_bound,
    prepayments.upper_bound as prepayment_upper_bound,
    1 - prepayments.kaplan_meier as prepayment_one_minus_kaplan_meier
from curves as defaults
inner join curves as prepayments using (month_on_book)
cross join {{ ref("int_payback__visibility") }}
where defaults.risk = 'default' and prepayments.risk = 'prepayment'
