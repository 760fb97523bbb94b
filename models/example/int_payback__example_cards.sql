-- One row per simulated card that is ever used: its holder's habits, and the months on book in
-- which it pays back or stops paying. The statements are then shaped around those months.
{{ config(enabled=payback.is_example()) }}

with

    applicants as (select * from {{ ref("int_payback__example_applicants") }}),

    propensities as (select * from {{ ref("int_payback__example_propensities") }}),

    trend as (
        select payback as slope
        from {{ ref("int_payback__example_effects") }}
        where driver = 'month_on_book'
    ),

    months as ({{ payback.whole_numbers("month_on_book", 1, payback.example_months()) }}),

    hashes as (
        select
            *,
            md5(concat('fate:', customer)) as fate_hash,
            md5(concat('habits:', customer)) as habit_hash
        from propensities
    ),

    draws as (
        select
            *,
            -- fmt: off
            {{ payback.uniform_draws("fate_hash", ["use", "fate", "transactor", "late_default", "stop", "payoff", "remainder", "recovery"]) }},
            {{ payback.uniform_draws("habit_hash", ["lateness", "cash", "cycle", "comeback"]) }},
            -- fmt: on
            1 / (1 + exp(- transactor)) as transactor_chance,
            1 / (1 + exp(- card_default)) as default_chance
        from hashes
    ),

    -- The chance of not having paid back yet, under logit h(t) = payback + slope × t.
    survival as (
        select
            levels.payback,
            months.month_on_book,
            exp(
                - sum(ln(1 + exp(levels.payback + trend.slope * months.month_on_book))) over (
                    partition by levels.payback order by months.month_on_book
                )
            ) as chance
        from (select distinct payback from propensities) as levels
        cross join months
        cross join trend
    ),

    payback_months as (
        select draws.customer, min(survival.month_on_book) as payback_month
        from draws
        inner join
            survival on draws.payback = survival.payback and draws.fate_draw > survival.chance
        group by draws.customer
    ),

    fates as (
        select
            draws.*,
            coalesce(payback_months.payback_month, 99) as payback_month,
            draws.transactor_draw < draws.transactor_chance as is_transactor,
            cast(floor(2 + 9 * draws.stop_draw) as integer) as early_stop,
            cast(floor(11 + 30 * draws.stop_draw) as integer) as late_stop
        from draws
        left join payback_months on draws.customer = payback_months.customer
        where draws.use_draw > 0.02
    )

select
    fates.customer,
    applicants.cohort,
    applicants.annual_rate,
    round(applicants.credit_limit * applicants.first_purchase_share) * 100 as first_purchase,
    fates.is_transactor,
    fates.payback_month,
    -- A default never takes away a payback within 30 months, so the hazard stays as stated. Early
    -- defaults share its draw, from the end at which nobody pays back.
    case
        when fates.is_transactor
        then 99
        when fates.payback_month > 30 and fates.fate_draw < fates.default_chance
        then fates.early_stop
        when
            fates.late_default_draw < 2 * fates.default_chance
            and (
                fates.late_stop > fates.payback_month + 1
                or (fates.payback_month > greatest(30, fates.late_stop))
            )
        then fates.late_stop
        else 99
    end as stops_paying_month,
    fates.payoff_draw < 0.15 as closes_at_payback,
    case when fates.payoff_draw < 0.3 then 0 else 0.4 + 0.5 * fates.remainder_draw end as remainder,
    case
        when fates.is_transactor
        then 0
        else power(fates.lateness_draw, 4) * (0.2 + fates.default_chance)
    end as miss_chance,
    not fates.is_transactor and fates.cash_draw < 0.3 as takes_cash,
    cast(floor(3 + 5 * fates.cycle_draw) as integer) as repurchase_cycle,
    0.1 + 0.8 * fates.comeback_draw as comeback,
    greatest(0.12 * fates.recovery_draw - 0.04, 0) as monthly_recovery
from fates
inner join applicants on fates.customer = applicants.customer
