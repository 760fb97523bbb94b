-- One row per account and attribute, as it stood at application. Nothing after month 1 is here.
with

    given as (select * from {{ ref("stg_payback__account_attributes") }}),

    accounts as (
        select accounts.*, first_purchases.first_purchase, accounts.annual_rate / 12 as monthly_rate
        from {{ ref("int_payback__accounts") }} as accounts
        inner join
            {{ ref("int_payback__first_purchases") }} as first_purchases
            on accounts.account_id = first_purchases.account_id
    ),

    derived as (
        select account_id, 'first_purchase' as attribute, first_purchase as number_value
        from accounts
        union all
        select
            account_id,
            'first_purchase_share_of_limit' as attribute,
            case when credit_limit > 0 then first_purchase / credit_limit end as number_value
        from accounts
        union all
        select
            account_id,
            'instalment_share' as attribute,
            case
                when term_months > 0 and monthly_rate > 0
                then monthly_rate / (1 - power(1 + monthly_rate, - term_months))
                when term_months > 0 and monthly_rate = 0
                then {{ payback.divide(1, "term_months") }}
            end as number_value
        from accounts
    )

select account_id, attribute, kind, number_value, text_value, false as is_derived
from given
union all
select
    account_id,
    attribute,
    'number' as kind,
    -- Rounded, so that the last bits of a division cannot put a value across a bin's edge.
    round(number_value, 8) as number_value,
    null as text_value,
    true as is_derived
from derived
-- A column of the lender's own takes the place of the derived attribute of the same name.
where derived.attribute not in (select distinct given.attribute from given)
