-- One row per loan and month of its schedule: the cash expected under both risks, discounted to
-- month 1. The loan is paid out in month 1 and repaid in level instalments from month 2.
{{ config(materialized="view") }}

with

    loans as (select * from {{ ref("int_payback__loan_terms") }}),

    assumptions as (select * from {{ ref("int_payback__loan_value_assumptions") }}),

    months as ({{ payback.whole_numbers("month_on_book", 1, 1200) }}),

    -- A model's last row stands for every later month.
    baselines as (
        select
            model,
            month_on_book,
            max(month_on_book) over (partition by model) as last_month,
            bool_and(is_observed) as is_observed,
            max(case when risk = 'default' then hazard end) as default_hazard,
            max(case when risk = 'prepayment' then hazard end) as prepayment_hazard
        from {{ payback.fitted("loan", "baselines") }} as fitted
        group by model, month_on_book
    ),

    extended as (
        select months.month_on_book, model, is_observed, default_hazard, prepayment_hazard
        from months
        inner join baselines on least(months.month_on_book, last_month) = baselines.month_on_book
    ),

    -- A loan that is cleared in its last months has matured, not prepaid.
    hazards as (
        select
            loans.account_id,
            extended.month_on_book as step,
            extended.is_observed,
            extended.default_hazard * loans.default_ratio as default_hazard,
            case
                when extended.month_on_book < loans.term_months
                then extended.prepayment_hazard * loans.prepayment_ratio
                else 0
            end as prepayment_hazard
        from loans
        inner join
            extended
            on loans.model = extended.model
            and extended.month_on_book <= loans.term_months + 1
    ),

    -- The two risks compete within a month.
    chances as (
        select
            account_id,
            step,
            is_observed,
            ending_per_hazard * default_hazard as default_chance,
            ending_per_hazard * prepayment_hazard as closing_chance
        from
            (
                select
                    *,
                    coalesce(
                        {{ payback.divide("1 - exp(- default_hazard - prepayment_hazard)", "default_hazard + prepayment_hazard") }},
                        0
                    ) as ending_per_hazard
                from hazards
            ) as endings
    ),

    surviving as ({{ payback.with_survival("chances", ["account_id"]) }}),

    scheduled as (
        select
            *,
            {{ payback.scheduled_balance("greatest(step - 2, 0)") }} as exposure,
            {{ payback.scheduled_balance("step - 1") }} as balance
        from surviving
        inner join loans using (account_id)
    ),

    loan_months as (
        select
            scheduled.*,
            1 as starting_open,
            case when step > 1 then exposure else 0 end as brought_in,
            case when step = 1 then amount else 0 end as purchases,
            case when step > 1 then exposure * annual_rate / 12 else 0 end as interest,
            0 as fees,
            0 as commission,
            0 as default_interest,
            assumptions.monthly_cost as costs,
            assumptions.loss_given_default
        from scheduled
        cross join assumptions
    ),

    projected as (
        {{ payback.flows_to_default("loan_months", ["account_id", "is_observed", "annual_discount_rate", "loss_given_default"]) }}
    )

select
    account_id,
    step as month_on_book,
    is_observed,
    defaulting,
    closing as prepaying,
    -- A default is settled at once, for what is not lost.
    ({{ payback.net_cash() }} + defaulted * (1 - loss_given_default))
    / power(1 + annual_discount_rate, (step - 1) / 12e0) as cash_flow
from projected
