-- One row per simulated offer of the last two years. One in ten is in a price test, at two or four
-- points above or below the lender's own rate. Riskier applicants mind the price less.
{{ config(enabled=payback.is_example(), materialized="ephemeral") }}

with

    hashes as (
        select
            contracts.*,
            case
                when product = 'instalment' then loan_default + 5.9 else card_default + 2.7
            end as risk,
            md5(concat('offer:', prefix, person)) as offer_hash
        from {{ ref("int_payback__example_contracts") }} as contracts
        inner join
            {{ ref("int_payback__example_applicants") }} as people
            on contracts.customer = people.customer
        where
            opened_month
            between {{ payback.example_months() - 23 }} and {{ payback.example_months() }}
    ),

    draws as (select *, {{ payback.uniform_draws("offer_hash", ["test", "take"]) }} from hashes),

    offers as (
        select
            *,
            -- fmt: off
            annual_rate + {{ payback.pick("test_draw", {-0.04: 2.5, -0.02: 2.5, 0.02: 2.5, 0.04: 2.5, 0.0: 90}) }} as offered_rate
            -- fmt: on
        from draws
    )

select
    concat('offer-', prefix, person) as offer_id,
    signed_on as offered_on,
    take_draw
    < 1 / (1 + exp((22 - 4 * risk) * (offered_rate - 0.24) - 0.3 - 0.3 * risk)) as was_taken,
    first_purchase,
    product,
    credit_limit,
    amount,
    term_months,
    offered_rate as annual_rate,
    {{ payback.example_attributes() }}
from offers
