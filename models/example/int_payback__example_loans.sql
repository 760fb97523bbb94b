-- One row per simulated instalment loan, with the months on book in which it would default and
-- prepay. Both hazards are proportional, and depend on the card's twelve months before the loan.
{{ config(enabled=payback.is_example()) }}

with

    cards as (select * from {{ ref("int_payback__example_cards") }}),

    card_statements as (select * from {{ ref("int_payback__example_card_statements") }}),

    propensities as (select * from {{ ref("int_payback__example_propensities") }}),

    effects as (select * from {{ ref("int_payback__example_effects") }}),

    hashes as (select customer, cohort, md5(concat('loan:', customer)) as loan_hash from cards),

    draws as (
        select
            *,
            -- fmt: off
            {{ payback.uniform_draws("loan_hash", ["apply", "early", "wait", "term", "amount", "rate", "default", "prepayment"]) }}
            -- fmt: on
        from hashes
    ),

    applications as (
        select
            *,
            cohort
            + cast(floor(20 * power(wait_draw, 3)) as integer)
            + case when early_draw < 0.1 then 4 else 12 end as opened_month
        from draws
        where apply_draw < 0.42
    ),

    -- The lender grants a loan if last month's card statement was less than 60 days overdue.
    behaviour as (
        select
            applications.customer,
            case when max(card_statements.days_past_due) > 0 then 'yes' end as card_overdue,
            case when sum(card_statements.cash_advances) > 0 then 'yes' end as card_cash,
            case when sum(card_statements.interest) = 0 then 'none' end as card_interest
        from applications
        inner join
            card_statements
            on applications.customer = card_statements.customer
            and applications.opened_month - card_statements.book_month between 1 and 12
        group by applications.customer
        having
            bool_or(
                card_statements.book_month = applications.opened_month - 1
                and card_statements.days_past_due < 60
            )
    ),

    hazards as (
        select
            behaviour.customer,
            exp(
                max(propensities.loan_default) + coalesce(sum(effects.loan_default), 0)
            ) as default_hazard,
            exp(
                max(propensities.loan_prepayment) + coalesce(sum(effects.loan_prepayment), 0)
            ) as prepayment_hazard
        from behaviour
        inner join propensities on behaviour.customer = propensities.customer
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
    )

select
    applications.customer,
    opened_month,
    {{ payback.pick("term_draw", {24: 30, 36: 45, 48: 25}) }} as term_months,
    round(30 + 170 * power(amount_draw, 2)) * 10000 as amount,
    {{ payback.pick("rate_draw", {0.18: 25, 0.21: 35, 0.24: 25, 0.27: 15}) }} as annual_rate,
    -- The first instalment is due in month 2, so month 4 is the first that can be 90 days late.
    3 + ceil(- ln(default_draw) / default_hazard) as default_month,
    1 + ceil(- ln(prepayment_draw) / prepayment_hazard) as prepayment_month
from applications
inner join hazards on applications.customer = hazards.customer
where opened_month <= {{ payback.example_months() }}
