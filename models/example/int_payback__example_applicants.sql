-- One row per simulated person, as at application, with the sum of its true effects on each
-- outcome. Every draw is a hash of the person's number, so it is the same in a book of any size.
{{ config(enabled=payback.is_example()) }}

{%- set customers = payback.setting("example_customers") %}
with

    effects as (select * from {{ ref("int_payback__example_effects") }}),

    -- Those numbered below 1 are not customers yet: they apply in the month after the book ends.
    numbers as ({{ payback.whole_numbers("customer", -(customers // 60), customers) }}),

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
    ),

    backgrounds as (
        select
            *,
            cast(floor(20 + 30 * age_draw + 24 * power(age_draw, 4)) as integer) as age,
            -- fmt: off
            {{ payback.pick("stratum_draw", {"low": 30, "middle": 50, "high": 20}) }} as stratum,
            {{ payback.pick("sex_draw", {"female": 52, "male": 48}) }} as sex
            -- fmt: on
        from draws
    ),

    -- A power above 1 tilts a draw towards the first values of its list.
    people as (
        select
            customer,
            age,
            stratum,
            sex,
            rate_draw,
            -- Lending grows steadily, by half from the first month to the last.
            case
                when customer < 1
                then {{ payback.example_months() + 1 }}
                else
                    cast(
                        ceil(
                            {{ payback.example_months() }} * (sqrt(4 + 5 * cohort_draw) - 2)
                        ) as integer
                    )
            end as cohort,
            cast(floor(day_draw * 28) as integer) as days_into_month,
            -- fmt: off
            case
                when age < 30 then {{ payback.pick("contract_draw", {"permanent": 48, "temporary": 24, "self_employed": 16, "pensioner": 6}) }}
                when age < 50 then {{ payback.pick("contract_draw", {"permanent": 46, "temporary": 19, "self_employed": 19, "pensioner": 10}) }}
                else {{ payback.pick("contract_draw", {"permanent": 41, "temporary": 17, "self_employed": 18, "pensioner": 18}) }}
            end as contract,
            {{ payback.pick("power(limit_draw, case stratum when 'low' then 1.8 when 'high' then 0.5 else 1 end)", {1000: 15, 1500: 25, 2000: 25, 3000: 20, 4500: 10, 6000: 5}) }} as credit_limit,
            {{ payback.pick("power(location_draw, case stratum when 'low' then 0.8 when 'high' then 1.3 else 1 end)", {"capital": 45, "town": 35, "rural": 20}) }} as location,
            {{ payback.pick("power(product_draw, case sex when 'female' then 1.4 else 0.7 end)", {"clothing": 20, "furniture": 20, "appliances": 35, "electronics": 25}) }} as first_product,
            {{ payback.pick("power(marital_draw, 0.5 + 19e0 / age)", {"single": 38, "married": 45, "divorced": 10, "widowed": 4}) }} as marital_status,
            {{ payback.pick("term_draw", {6: 15, 12: 25, 24: 35, 36: 25}) }} as term_months,
            {{ payback.pick("dependants_draw", {0: 35, 1: 25, 2: 20, 3: 10, 4: 5}) }} as dependants,
            {{ payback.pick("channel_draw", {"store": 55, "web": 30, "phone": 15}) }} as channel,
            -- fmt: on
            case
                when home_draw < 0.92 then cast(floor(0.6 * age * power(home_draw, 2)) as integer)
            end as years_at_home,
            0.25 + 0.5 * purchase_draw as first_purchase_share
        from backgrounds
    ),

    propensities as (
        select
            people.customer,
            {%- for outcome in ["payback", "transactor", "card_default", "loan_default", "loan_prepayment", "card_use"] %}
                sum(effects.{{ outcome }}) as {{ outcome }} {{- "," if not loop.last }}
            {%- endfor %}
        from people
        inner join
            effects
            on effects.level = case
                effects.driver
                when 'intercept'
                then 'all'
                when 'term_months'
                then {{ payback.to_text("people.term_months") }}
                {%- for driver in ["contract", "stratum", "first_product", "location"] %}
                    when '{{ driver }}' then people.{{ driver }}
                {%- endfor %}
                when 'age'
                then
                    case
                        when people.age < 30
                        then 'under_30'
                        when people.age >= 50
                        then '50_and_over'
                    end
                when 'years_at_home'
                then case when people.years_at_home < 3 then 'under_3' end
            end
        group by people.customer
    )

select
    *,
    round(credit_limit * first_purchase_share) as first_purchase,
    {{ payback.example_rate(0.20, "card_default + 2.7", "rate_draw") }} as annual_rate
from people
inner join propensities using (customer)
