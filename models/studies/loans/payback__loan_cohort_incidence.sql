-- One row per opening month and month on book in which any of its loans was at risk.
{{ payback.mart() }} select * from {{ ref("int_payback__loan_incidence") }} where cohort is not null
