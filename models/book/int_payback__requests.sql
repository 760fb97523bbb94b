-- One row per set of terms to be judged for someone who has no account yet. That is an application,
-- a recent offer, or either with one term changed within the limits. `offer_kind` is null for an
-- application as it was made, `past` or `sampled` for an offer, and else the term that differs.
{{ config(materialized="view") }}

{%- set kept = "product, first_purchase, credit_limit, collateral_value, amount, term_months, annual_rate, repayment, balloon, months_between_payments, grace_months, interest_only_months" %}
with

    limits as (select * from {{ ref("int_payback__offer_limits") }}),

    offers as (
        select
            *,
            row_number() over (
                partition by product order by offered_on desc, md5(offer_id) asc
            ) as newness,
            max(offered_month) over (partition by product) - offered_month as months_ago
        from {{ ref("stg_payback__offers") }}
    ),

    -- The rate card is worked out on each product's latest thousand offers.
    asked as (
        select
            'applications' as input,
            application_id as input_id,
            {{ payback.to_text("null") }} as offer_kind,
            customer_id,
            applied_month,
            {{ kept }}
        from {{ ref("stg_payback__applications") }}
        union all
        select
            'offers' as input,
            offer_id as input_id,
            case when newness <= 1000 then 'sampled' else 'past' end as offer_kind,
            null as customer_id,
            offered_month as applied_month,
            {{ kept }}
        from offers
        where months_ago < 24 and newness <= {{ payback.setting("fit_sample") }}
    ),

    steps as ({{ payback.whole_numbers("step", 0, 22) }}),

    menu as (
        select distinct
            product as offered_product,
            'rate' as change,
            least(
                round((ceil(round(min_rate / rate_step, 6)) + step) * rate_step, 4), max_rate
            ) as figure,
            0e0 as least_amount,
            has_offers
        from limits
        cross join steps
        where max_rate is not null
        union all
        select distinct
            product as offered_product,
            'amount' as change,
            greatest(step / 1e1, min_amount_share) as figure,
            least_amount,
            has_offers
        from limits
        cross join steps
        where step between 1 and 9 and min_amount_share < 1
        union all
        select
            product as offered_product,
            'term' as change,
            term_months as figure,
            least_amount,
            has_offers
        from limits
        where term_months is not null
    ),

    changes as (
        select
            asked.*,
            menu.*,
            case when offered_product = 'instalment' then amount else credit_limit end
            * figure as share_of_amount
        from asked
        cross join ({{ payback.only_product() }}) as book
        inner join menu on offered_product = {{ payback.product_asked() }}
        where
            (offer_kind is null or (offer_kind = 'sampled' and change = 'rate'))
            and {{ not payback.is_left_out('offer') }}
    ),

    -- A smaller amount is rounded up to three digits.
    rounded as (
        select
            *,
            case
                when change = 'amount' and share_of_amount >= 1
                then
                    ceil(round(share_of_amount / power(10, floor(log10(share_of_amount)) - 2), 6))
                    * power(10, floor(log10(share_of_amount)) - 2)
            end as smaller
        from changes
    )

select *
from asked
union all
select
    input,
    input_id,
    change as offer_kind,
    customer_id,
    applied_month,
    product,
    case
        when offered_product = 'instalment' then least(first_purchase, smaller) else first_purchase
    end as first_purchase,
    case
        when offered_product = 'revolving' then coalesce(smaller, credit_limit) else credit_limit
    end as credit_limit,
    collateral_value,
    case
        when offered_product = 'instalment' then coalesce(smaller, amount) else amount
    end as amount,
    case when change = 'term' then cast(figure as integer) else term_months end as term_months,
    case when change = 'rate' then figure else annual_rate end as annual_rate,
    repayment,
    balloon,
    months_between_payments,
    grace_months,
    interest_only_months
from rounded
where
    case
        change
        when 'rate'
        then figure > annual_rate or has_offers
        when 'term'
        then figure != term_months
        else
            smaller >= greatest(
                least_amount, 1, case when offered_product = 'revolving' then first_purchase end
            )
    end
