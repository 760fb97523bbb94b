-- One row per simulated card and month, in whole cents. Balances come first and payments and
-- purchases are whatever explains them, so the ledger rolls forward exactly.
{{ config(enabled=payback.is_example()) }}

{%- set tariff = payback.example_tariff() %}
with

    balances as (select * from {{ ref("int_payback__example_card_balances") }}),

    -- Missed interest and fees are added to the debt, and earn no interest themselves.
    debts as (
        select
            *,
            principal
            + least(months_late, 7)
            * (round(principal * monthly_rate) + {{ tariff.fee + tariff.late_fee }}) as debt
        from balances
    ),

    bills as (
        select
            *,
            case
                when months_late >= 7
                then 0
                else least(debt, greatest(round(debt * 0.03 * (1 + months_late)), 1000))
            end as minimum_due
        from debts
    ),

    charges as (
        select
            *,
            case
                when months_late > 7 then 0 else coalesce(lag(debt) over by_month, 0)
            end as previous_balance,
            case
                when months_late > 7
                then 0
                else round(coalesce(lag(principal) over by_month, 0) * monthly_rate)
            end as interest,
            case
                when months_late > 7
                then 0
                when months_late > 0
                then {{ tariff.fee + tariff.late_fee }}
                when month_on_book > 1
                then {{ tariff.fee }}
                else 0
            end as fees,
            case when months_late >= 7 then 0 else debt end as balance,
            case when months_late = 7 then debt else 0 end as written_off,
            case when months_late > 7 then round(debt * monthly_recovery) else 0 end as recovered,
            case
                when month_on_book = 1
                then first_purchase
                when is_transactor
                then greatest(debt - {{ tariff.fee }}, 0)
                when shop_draw < 0.25
                then round(debt * 0.2 * spend_draw)
                else 0
            end as shopping,
            coalesce(lag(minimum_due) over by_month, 0) as previous_minimum_due
        from bills
        window by_month as (partition by customer order by month_on_book)
    ),

    repayments as (
        select
            *,
            case
                when months_late > 0
                then 0
                else
                    greatest(
                        previous_balance + interest + fees + shopping - balance,
                        previous_minimum_due
                    )
            end as payments
        from charges
    ),

    drawings as (
        select *, balance + written_off + payments - previous_balance - interest - fees as purchases
        from repayments
    ),

    cash as (
        select
            *,
            case
                when takes_cash and month_on_book > 1 and shop_draw < 0.15 then purchases else 0
            end as cash_advances
        from drawings
    )

select
    customer,
    book_month,
    balance,
    purchases,
    cash_advances,
    payments,
    interest,
    fees,
    round({{ tariff.commission }} * (purchases - cash_advances)) as commission,
    {{ tariff.cost }} + round({{ tariff.cost_rate }} * previous_balance) as costs,
    written_off,
    recovered,
    minimum_due,
    months_late
from cash
