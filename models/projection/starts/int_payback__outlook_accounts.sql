-- One row per account with statements: its terms, its first month on book, and what it pays in a
-- month.
with

    accounts as (
        select
            accounts.account_id,
            accounts.product,
            spells.population,
            spells.start_month,
            accounts.first_month,
            accounts.last_month,
            accounts.first_use_month,
            accounts.written_off_month,
            accounts.instalment / accounts.months_between_payments as instalment,
            left_month,
            -- A loan's amount serves as its limit.
            cast(
                case
                    when accounts.product = 'instalment'
                    then accounts.amount
                    else accounts.credit_limit
                end as double
            ) as credit_limit,
            cast(accounts.amount as double) as amount,
            case when accounts.term_months > 0 then accounts.term_months end as term_months,
            case
                when accounts.annual_rate >= 0 then cast(accounts.annual_rate as double)
            end as annual_rate
        from {{ ref("int_payback__accounts") }} as accounts
        inner join
            {{ ref("int_payback__value_spells") }} as spells
            on accounts.account_id = spells.account_id
        left join
            ({{ payback.left_months() }}) as leavers on accounts.account_id = leavers.account_id
        where spells.known_at = 'now' and accounts.first_month is not null
    ),

    valued as (
        select
            account_id,
            coalesce(start_month, first_month) as opened_month,
            max(coalesce(start_month, first_month)) over () as last_opened
        from accounts
        inner join {{ ref("int_payback__value_terms") }} using (account_id)
        where known_at = 'now' and unfit_columns is null
    ),

    -- The budget lends to accounts like these, of the last twelve months of lending.
    recent as (
        select account_id
        from valued
        where opened_month > last_opened - 12
        order by {{ payback.hash_number("growth", "account_id") }}, account_id
        limit 2000
    )

select
    *,
    account_id in (select recent.account_id from recent) as is_like_new_lending,
    -- Counts settle long before this many accounts, and every month of each is read.
    {{ not payback.setting("frozen") }}
    and row_number() over (
        partition by population
        order by {{ payback.hash_number("conduct", "account_id") }}, account_id
    )
    <= {{ [payback.setting("fit_sample"), 100000] | min }} as is_training
from accounts
