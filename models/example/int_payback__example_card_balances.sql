-- One row per simulated card and month: what its holder owes before arrears, in cents, and how
-- many payments it is behind.
{{ config(enabled=payback.is_example(), materialized="ephemeral") }}

with

    cards as (select * from {{ ref("int_payback__example_cards") }}),

    months as ({{ payback.whole_numbers("month_on_book", 1, payback.example_months()) }}),

    -- A card is written off at its sixth missed payment, and collected on for three months more.
    card_months as (
        select
            cards.*,
            months.month_on_book,
            md5(concat('month:', cards.customer, ':', months.month_on_book)) as month_hash
        from cards
        cross join months
        where
            cards.cohort + months.month_on_book - 1 <= {{ payback.example_months() }}
            and months.month_on_book <= cards.stops_paying_month + 8
            and not (
                cards.closes_at_payback
                and cards.payback_month < least(months.month_on_book, cards.stops_paying_month)
            )
    ),

    draws as (
        select *, {{ payback.uniform_draws("month_hash", ["miss", "spend", "shop"]) }}
        from card_months
    ),

    -- Until its payback month a balance stays above all that the card can have earned. In that
    -- month it is paid down to less than the card must have earned, and then it builds up again.
    shapes as (
        select
            *,
            case
                when month_on_book < payback_month
                then
                    1
                    + {{ payback.divide("(least(0.025 * payback_month, 0.9) - 0.65) * (month_on_book - 1)", "payback_month") }}
                when month_on_book = payback_month
                then 0.007 * payback_month * remainder
                else least(0.1 + 0.08 * (month_on_book - payback_month), comeback)
            end as trend,
            case
                when month_on_book in (1, payback_month)
                then 1
                when is_transactor
                then 0.75 + 0.45 * spend_draw
                else 1 - 0.03 * ((month_on_book - 1) % repurchase_cycle)
            end as swing,
            -- Every third payment is made, so that a passing slip never reaches 90 days.
            month_on_book >= stops_paying_month
            or (
                miss_draw < miss_chance
                and (month_on_book + customer) % 3 > 0
                and month_on_book
                not in (1, payback_month, payback_month + 1, stops_paying_month - 1)
            ) as is_missed
        from draws
    )

select
    customer,
    month_on_book,
    cohort + month_on_book - 1 as book_month,
    first_purchase,
    is_transactor,
    takes_cash,
    monthly_recovery,
    spend_draw,
    shop_draw,
    case when is_transactor then 0 else cast(annual_rate as double) / 12 end as monthly_rate,
    month_on_book - max(case when not is_missed then month_on_book end) over so_far as months_late,
    max_by(
        round(first_purchase * trend * swing), case when not is_missed then month_on_book end
    ) over so_far as principal
from shapes
window
    so_far as (
        partition by customer
        order by month_on_book
        rows between unbounded preceding and current row
    )
