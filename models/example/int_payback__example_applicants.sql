-- One row per simulated customer, as at application. Every draw is a hash of the customer's
-- number, so a customer is the same in a book of any size.
{{ config(enabled=payback.is_example()) }}

with

    numbers as ({{ payback.whole_numbers("customer", 1, payback.setting("example_customers")) }}),

    hashes as (
        select
            customer,
            md5(concat('person:', customer)) as person_hash,
            md5(concat('application:', customer)) as application_hash
        from numbers
    ),

    draws as (
        select
            customer,
            -- fmt: off
            {{ payback.uniform_draws("person_hash", ["age", "stratum", "contract", "location", "dependants", "home", "sex", "marital"]) }},
            {{ payback.uniform_draws("application_hash", ["cohort", "day", "term", "limit", "rate", "product", "channel", "purchase"]) }}
            -- fmt: on
        from hashes
    )

select
    customer,
    cast(floor(cohort_draw * 15) + 1 as integer) as cohort,
    cast(floor(day_draw * 28) as integer) as days_into_month,
    -- fmt: off
    {{ payback.pick("term_draw", {6: 15, 12: 25, 24: 35, 36: 25}) }} as term_months,
    {{ payback.pick("limit_draw", {1000: 15, 1500: 25, 2000: 25, 3000: 20, 4500: 10, 6000: 5}) }} as credit_limit,
    {{ payback.pick("rate_draw", {0.18: 15, 0.21: 25, 0.24: 35, 0.27: 25}) }} as annual_rate,
    {{ payback.pick("stratum_draw", {"low": 30, "middle": 50, "high": 20}) }} as stratum,
    {{ payback.pick("contract_draw", {"permanent": 45, "temporary": 20, "self_employed": 18, "pensioner": 11}) }} as contract,
    {{ payback.pick("location_draw", {"capital": 45, "town": 35, "rural": 20}) }} as location,
    {{ payback.pick("product_draw", {"appliances": 35, "electronics": 25, "furniture": 20, "clothing": 20}) }} as first_product,
    {{ payback.pick("dependants_draw", {0: 35, 1: 25, 2: 20, 3: 10, 4: 5}) }} as dependants,
    {{ payback.pick("channel_draw", {"store": 55, "web": 30, "phone": 15}) }} as channel,
    {{ payback.pick("sex_draw", {"female": 52, "male": 48}) }} as sex,
    {{ payback.pick("marital_draw", {"married": 45, "single": 38, "divorced": 10, "widowed": 4}) }} as marital_status,
    -- fmt: on
    cast(floor(20 + 30 * age_draw + 24 * power(age_draw, 4)) as integer) as age,
    case
        when home_draw < 0.92 then cast(floor(24 * power(home_draw, 2)) as integer)
    end as years_at_home,
    0.25 + 0.5 * purchase_draw as first_purchase_share
from draws
