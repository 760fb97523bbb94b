-- One row per simulated card: its holder's habits, and the months on book in which it is covered,
-- meets trouble and ends. Its balances are then led towards those months.
{{ config(enabled=payback.is_example()) }}

with

    applicants as (select * from {{ ref("int_payback__example_applicants") }} where customer > 0),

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
        from applicants
    ),

    draws as (
        select
            *,
            -- fmt: off
            {{ payback.uniform_draws("fate_hash", ["use", "fate", "transactor", "ending", "trouble", "payoff", "closing", "recovery"]) }},
            {{ payback.uniform_draws("habit_hash", ["lateness", "cash", "cycle", "wave", "appetite", "pace", "remainder"]) }},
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
        from (select distinct payback from applicants) as levels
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

    -- A default never takes away a payback within 30 months, so the hazard stays as stated. Those
    -- of the first year share its draw, from the end at which nobody pays back.
    fates as (
        select
            draws.*,
            coalesce(payback_months.payback_month, 99) as payback_month,
            draws.use_draw > 0.02 as is_used,
            draws.transactor_draw < draws.transactor_chance as is_transactor,
            coalesce(payback_months.payback_month, 99) > 30
            and draws.fate_draw < draws.default_chance as defaults_early
        from draws
        left join payback_months on draws.customer = payback_months.customer
    ),

    -- Later trouble comes at a steady rate. It passes more often than not, and so does one default
    -- in ten, after five missed payments. The others never pay again.
    troubles as (
        select
            *,
            case
                when is_transactor
                then 999
                when defaults_early
                then floor(2 + 8 * trouble_draw)
                else
                    case when payback_month <= 30 then greatest(payback_month + 1, 9) else 9 end
                    + ceil(- ln(trouble_draw) / (0.15 * default_chance))
            end as trouble_month,
            case
                when ending_draw > 0.4 and not defaults_early
                then 0
                when ending_draw < case when defaults_early then 0.1 else 0.04 end
                then 5
                else 99
            end as payments_missed,
            payback_month + case
                when payoff_draw < 0.25 then 0 else ceil(- ln(closing_draw) / 0.01)
            end as leaving_month
        from fates
    )

select
    customer,
    cohort,
    credit_limit * 100 as credit_limit,
    case when is_used then first_purchase * 100 else 0 end as first_purchase,
    credit_limit * 100 * exp(card_use) * (0.7 + 0.6 * appetite_draw) as usual_balance,
    case when is_transactor then 0 else cast(annual_rate as double) / 12 end as monthly_rate,
    is_transactor,
    payback_month,
    trouble_month,
    case when trouble_month < leaving_month then payments_missed else 0 end as payments_missed,
    -- A card is written off at its seventh missed payment, and collected on for six months more.
    case
        when not is_used
        then 1
        when trouble_month >= leaving_month or payments_missed = 0
        then leaving_month
        when payments_missed = 99
        then trouble_month + 12
        else greatest(leaving_month, trouble_month + payments_missed)
    end as last_month,
    0.4 + pace_draw as pace,
    0.6 * wave_draw - 0.3 as wave_height,
    0.3 + 0.5 * cycle_draw as wave_speed,
    0.7 + 0.2 * remainder_draw as remainder,
    power(lateness_draw, 4) * (0.05 + 0.5 * default_chance) as miss_chance,
    not is_transactor and cash_draw < 0.3 as takes_cash,
    greatest(0.08 * recovery_draw - 0.02, 0) as monthly_recovery
from troubles
