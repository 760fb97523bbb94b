-- One row per product that is valued: what its model learned from, and what it assumes.
with

    today as (
        select rates.hurdle_rate
        from {{ ref("int_payback__dates") }} as dates
        left join
            {{ ref("int_payback__hurdle_rates") }} as rates on dates.last_month = rates.month_index
        where dates.known_at = 'now'
    )

select
    case when population = 'value_loans' then 'instalment' else 'revolving' end as product,
    coalesce(today.hurdle_rate, {{ payback.given_hurdle_rate() or 0 }}) as hurdle_rate,
    accounts,
    defaults,
    youngest_month,
    oldest_month,
    write_off_share * (1 - recovery_share) + collection_cost_share as loss_given_default,
    write_off_share,
    recovery_share,
    months_to_write_off,
    months_to_recovery,
    usual_rate,
    interest_ratio,
    overpayment_rate,
    use_share
from {{ payback.fitted("value", "assumptions") }} as fitted
cross join today
