-- One row per simulated card and month: what its holder owes before arrears, in cents, and how
-- many payments it is behind.
{{ config(enabled=payback.is_example(), materialized="ephemeral") }}

{%- set tariff = payback.example_tariff() %}
{#- Until it is covered, a card owes this many times its reckoned earnings, and more. #}
{%- set cushion = 1.12 %}
with

    cards as (select * from {{ ref("int_payback__example_cards") }}),

    months as ({{ payback.whole_numbers("month_on_book", 1, payback.example_months()) }}),

    card_months as (
        select
            cards.*,
            months.month_on_book,
            md5(concat('month:', cards.customer, ':', months.month_on_book)) as month_hash
        from cards
        inner join
            months
            on months.month_on_book
            <= least(cards.last_month, {{ payback.example_months() + 1 }} - cards.cohort)
    ),

    draws as (
        select *, {{ payback.uniform_draws("month_hash", ["miss", "spend", "shop"]) }}
        from card_months
    ),

    -- A holder's wish to borrow moves from its first purchase to its usual balance. It comes in
    -- waves, and grows in the eight months before trouble.
    wishes as (
        select
            *,
            (usual_balance + (first_purchase - usual_balance) * power(0.85, month_on_book - 1))
            * (1 + wave_height * sin(wave_speed * (month_on_book - 1)))
            * case when is_transactor and month_on_book > 1 then 0.8 + 0.4 * spend_draw else 1 end
            * case
                when trouble_month - month_on_book between 0 and 8
                then 1 + 0.04 * least(9 + month_on_book - trouble_month, month_on_book - 1)
                else 1
            end as wish,
            -- What a unit of balance earns in a month. A revolver buys about a twelfth of it anew.
            monthly_rate
            - {{ tariff.cost_rate }}
            + {{ tariff.commission }} * case when is_transactor then 1 else 0.08 end as margin
        from draws
    ),

    -- The part of the balance that earnings do not cover runs down to nothing in the payback month.
    gaps as (
        select
            *,
            wish
            * power(greatest(1 - (month_on_book - 1e0) / (payback_month - 0.7), 0), pace) as gap,
            -- Earnings grow with inflation and the cost of capital, and by the margin on the
            -- balance that stands against them.
            1.009 + {{ cushion }} * margin as growth
        from wishes
    ),

    -- Cumulative profit up to the payback month, reckoned to within a few percent. A transactor's
    -- first commission is in its margin.
    earnings as (
        select
            *,
            power(growth, least(month_on_book, payback_month) - 1) * (
                case
                    when is_transactor and payback_month > 1
                    then 0
                    else {{ tariff.commission }} * first_purchase
                end
                - {{ tariff.cost + tariff.overhead }}
                + coalesce(
                    sum(
                        case
                            when month_on_book < payback_month
                            then
                                (margin * gap + {{ tariff.fee - tariff.cost - tariff.overhead }})
                                / power(growth, month_on_book)
                        end
                    ) over (
                        partition by customer
                        order by month_on_book
                        rows between unbounded preceding and 1 preceding
                    ),
                    0
                )
            ) as earned
        from gaps
    ),

    -- Once covered, a card that stays open goes back to its holder's wish over a year.
    plans as (
        select
            *,
            case
                when month_on_book = last_month
                then 0
                when month_on_book = 1 and payback_month > 1
                then first_purchase
                when month_on_book < payback_month
                then round(least({{ cushion }} * earned + gap, credit_limit))
                else
                    round(
                        least(
                            wish
                            + (remainder * earned - wish)
                            * greatest(1 - (month_on_book - payback_month) / 12e0, 0),
                            credit_limit
                        )
                    )
            end as planned_balance,
            case
                when month_on_book - trouble_month between 0 and payments_missed
                then month_on_book - trouble_month < payments_missed
                when is_transactor or month_on_book in (payback_month, last_month)
                then false
                else miss_draw < {{ payback.example_slip_chance() }}
            end as is_missed
        from earnings
    )

select
    customer,
    month_on_book,
    cohort + month_on_book - 1 as book_month,
    first_purchase,
    is_transactor,
    takes_cash,
    monthly_rate,
    monthly_recovery,
    spend_draw,
    shop_draw,
    {{ payback.example_arrears() }}
from plans
