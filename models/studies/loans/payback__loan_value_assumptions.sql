-- One row: what loan values assume, which is the loans' value model's.
{{ payback.mart() }}

with

    settled as (
        select count(*) as defaults
        from {{ ref("int_payback__accounts") }}
        where product = 'instalment' and default_month is not null and last_balance <= 0
    )

select
    'all' as loans,
    write_off_share * (1 - recovery_share) as loss_given_default,
    '{{ "measured" if payback.setting("loan_loss_given_default") is none else "setting" }}'
    as loss_source,
    settled.defaults as settled_defaults,
    costs_per_month - fees_per_month - commission_per_month as monthly_cost
from {{ ref("int_payback__value_models") }}
cross join settled
where known_at = 'now' and population = 'value_loans'
