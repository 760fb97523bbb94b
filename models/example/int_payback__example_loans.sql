-- One row per simulated instalment loan, or application for one in the month after the book ends,
-- with the months on book in which it would stop paying and prepay. Both hazards are proportional,
-- and depend on the card's twelve months before the loan. That of default follows unemployment too.
{{ config(enabled=payback.is_example()) }}

with

    applicants as (select * from {{ ref("int_payback__example_applicants") }}),

    card_statements as (select * from {{ ref("int_payback__example_card_statements") }}),

    effects as (select * from {{ ref("int_payback__example_effects") }}),

    hashes as (
        select
            customer,
            cohort,
            loan_default,
            loan_prepayment,
            md5(concat('loan:', customer)) as loan_hash
        from applicants
    ),

    draws as (
        select
            *,
            -- fmt: off
            {{ payback.uniform_draws("loan_hash", ["apply", "lateness", "wait", "term", "amount", "rate", "default", "prepayment"]) }}
            -- fmt: on
        from hashes
    ),

    -- One loan in ten is asked for in the card's first year, some of them together with the card.
    applications as (
        select
            *,
            cohort + cast(
                floor(
                    case
                        when apply_draw < 0.06
                        then 12 * power(wait_draw, 2)
                        else 12 + 24 * power(wait_draw, 3)
                    end
                ) as integer
            ) as opened_month
        from draws
        where apply_draw < 0.6
    ),

    -- The lender considers a holder whose card was open last month, at most one payment behind.
    behaviour as (
        select
            applications.customer,
            case when max(card_statements.months_late) > 0 then 'yes' end as card_overdue,
            case when sum(card_statements.cash_advances) > 0 then 'yes' end as card_cash,
            case when sum(card_statements.interest) = 0 then 'none' end as card_interest
        from applications
        left join
            card_statements
            on applications.customer = card_statements.customer
            and applications.opened_month - card_statements.book_month between 1 and 12
        where applications.opened_month <= {{ payback.example_months() + 1 }}
        group by applications.customer
        having
            bool_or(
                applications.opened_month = applications.cohort
                or (
                    card_statements.book_month = applications.opened_month - 1
                    and card_statements.balance > 0
                    and card_statements.months_late < 2
                )
            )
    ),

    behaviour_effects as (
        select
            behaviour.customer,
            coalesce(sum(effects.loan_default), 0) as on_default,
            coalesce(sum(effects.loan_prepayment), 0) as on_prepayment
        from behaviour
        left join
            effects
            on effects.level = case
                effects.driver
                when 'card_overdue'
                then behaviour.card_overdue
                when 'card_cash'
                then behaviour.card_cash
                when 'card_interest'
                then behaviour.card_interest
            end
        group by behaviour.customer
    ),

    -- Time passes faster for a loan while unemployment is rising. A default comes three months
    -- after its trouble.
    clock as (
        select
            book_month,
            cast(
                sum(
                    cast(
                        exp(
                            effects.loan_default * (
                                {{ payback.example_unemployment("book_month + 3") }}
                                - {{ payback.example_unemployment("book_month - 9") }}
                            )
                        ) as decimal(12, 6)
                    )
                ) over (order by book_month) as double
            ) as elapsed
        from ({{ payback.whole_numbers("book_month", 1, payback.example_months() + 50) }}) as months
        inner join effects on effects.driver = 'unemployment'
    ),

    troubles as (
        select customer, min(later.book_month - opened_month) as months_sound
        from applications
        inner join behaviour_effects using (customer)
        inner join clock on opened_month = clock.book_month
        inner join
            clock as later
            on later.elapsed >= clock.elapsed - ln(default_draw) / exp(loan_default + on_default)
        group by customer
    )

select
    customer,
    opened_month,
    {{ payback.pick("term_draw", {24: 30, 36: 45, 48: 25}) }} as term_months,
    round(30 + 170 * power(amount_draw, 2)) * 10000 as amount,
    {{ payback.example_rate(0.18, "loan_default + 5.9", "rate_draw") }} as annual_rate,
    -- The first instalment is due in month 2.
    1 + coalesce(months_sound, 999) as trouble_month,
    1 + ceil(- ln(prepayment_draw) / exp(loan_prepayment + on_prepayment)) as prepayment_month,
    power(lateness_draw, 4) * least(0.05 + 10 * exp(loan_default + on_default), 0.5) as miss_chance
from applications
inner join behaviour_effects using (customer)
left join troubles using (customer)
