-- One row per account in the run's currency that was open by the end of the book. A value that
-- stands for unknown, such as a term of -1 or an opening in 1900, is empty. The term is the one at
-- opening, and the contract is as given.
{{ config(materialized="view") }}

with

    customer_ids as (
        select distinct customer_id as taken_id from {{ ref("stg_payback__accounts_loaded") }}
    ),

    -- A real customer may be number 0, but has few accounts.
    placeholders as (
        select customer_id as placeholder_id
        from {{ ref("stg_payback__accounts_loaded") }}
        where
            lower(customer_id) in ('-1', 'unknown', 'tbc', 'tbd', 'other', 'x', 'xxx')
            or {{ payback.is_round_id("customer_id") }}
        group by customer_id
        having count(*) > case when {{ payback.is_round_id("customer_id") }} then 5 else 1 end
    ),

    rates as (
        select id, written, annual_rate as read_rate
        from {{ ref("stg_payback__rate_units") }}
        where input = 'accounts'
    ),

    accounts as (
        select
            *,
            case
                when coalesce({{ payback.month_index("opened_on") }} >= first_month - 50 * 12, true)
                then opened_on
            end as known_opening
        from {{ ref("stg_payback__accounts_loaded") }}
        cross join (select first_month, last_month from {{ ref("stg_payback__book") }}) as book
        where found_origin is null and {{ payback.is_in_currency() }}
    )

select
    account_id,
    -- An account without a customer is its own, and never another's who has its number.
    coalesce(
        case when placeholder_id is null then customer_id end,
        case when taken_id is null then account_id else concat(account_id, ' (account)') end
    ) as customer_id,
    known_opening as opened_on,
    {{ payback.month_index("known_opening") }} as opened_month,
    coalesce(product, case when term_months > 0 then 'instalment' else 'revolving' end) as product,
    case when credit_limit >= 0 then credit_limit end as credit_limit,
    case when amount >= 0 then amount end as amount,
    coalesce(shown_term, case when term_months >= 0 then term_months end) as term_months,
    repayment,
    {{ payback.balloon_share() }} as balloon_share,
    months_between_payments,
    grace_months,
    interest_only_months,
    case when collateral_value >= 0 then collateral_value end as collateral_value,
    -- Rates a little below zero have been lent at.
    coalesce(read_rate, case when annual_rate > -0.05 then annual_rate end) as annual_rate,
    currency,
    attributes
from accounts
left join customer_ids on account_id = taken_id
left join placeholders on customer_id = placeholder_id
left join
    (
        select account_id as shown_id, term_months as shown_term
        from {{ ref("stg_payback__shown_contracts") }}
    ) as shown
    on account_id = shown_id
left join rates on account_id = id and annual_rate = written
where coalesce({{ payback.month_index("opened_on") }} <= last_month, true)
