-- One row per application in the run's currency that is to be scored.
{{ config(materialized="view") }}

with

    rates as (
        select id, written, annual_rate as read_rate
        from {{ ref("stg_payback__rate_units") }}
        where input = 'applications'
    )

select
    application_id,
    customer_id,
    {{ payback.month_index("applied_on") }} as applied_month,
    product,
    coalesce(first_purchase, amount) as first_purchase,
    credit_limit,
    amount,
    term_months,
    coalesce(read_rate, annual_rate) as annual_rate,
    repayment,
    {{ payback.balloon_share() }} as balloon_share,
    months_between_payments,
    grace_months,
    interest_only_months,
    case when collateral_value >= 0 then collateral_value end as collateral_value,
    currency,
    attributes
from {{ ref("stg_payback__applications_loaded") }}
left join rates on application_id = id and annual_rate = written
where found_origin is null and {{ payback.is_in_currency("applications", "application_id") }}
