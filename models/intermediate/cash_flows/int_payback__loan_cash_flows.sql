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
            loans.*,
            extended.month_on_book,
            extended.is_observed,
            extended.default_hazard * loans.default_ratio as default_hazard,
            case
                when extended.month_on_book < loans.term_months
                then extended.prepayment_hazard * loans.prepayment_ratio
                else 0
            end as prepayment_hazard,
            {{ payback.scheduled_balance("greatest(extended.month_on_book - 2, 0)") }}
            as opening_balance,
            {{ payback.scheduled_balance("extended.month_on_book - 1") }} as closing_balance
        from loans
        inner join
            extended
            on loans.model = extended.model
            and extended.month_on_book <= loans.term_months + 1
    ),

    chances as (
        select
            *,
            exp(
                default_hazard
                + prepayment_hazard
                - sum(default_hazard + prepayment_hazard) over (
                    partition by account_id
                    order by month_on_book
                    rows between unbounded preceding and current row
                )
            ) as running,
            coalesce(
                {{ payback.divide("1 - exp(- default_hazard - prepayment_hazard)", "default_hazard + prepayment_hazard") }},
                0
            ) as ending_per_hazard
        from hazards
    ),

    endings as (
        select
            *,
            running * ending_per_hazard * default_hazard as defaulting,
            running * ending_per_hazard * prepayment_hazard as prepaying,
            case
                when month_on_book > 1 then opening_balance * annual_rate / 12 else 0
            end as interest
        from chances
    )

select
    account_id,
    month_on_book,
    is_observed,
    defaulting,
    prepaying,
    (
        (running - defaulting) * (interest + opening_balance - closing_balance)
        + prepaying * closing_balance
        + defaulting * opening_balance * (1 - assumptions.loss_given_default)
        - running * assumptions.monthly_cost
        - case when month_on_book = 1 then amount else 0 end
    )
    / power(1 + annual_discount_rate, (month_on_book - 1) / 12e0) as cash_flow
from endings
cross join assumptions
