-- One row per population and account whose attributes its models read. Each population has its
-- own screening and cells, learned from its `is_training` rows alone.
with

    samples as (select * from {{ ref("int_payback__samples") }}),

    accounts as (select * from {{ ref("int_payback__accounts") }}),

    -- `can_teach` is false for members that are scored but never learned from.
    members as (
        select
            'customers' as population,
            first_account_id as account_id,
            sample,
            months_at_risk is not null as can_teach
        from {{ ref("payback__customer_outcomes") }}
        union all
        select
            'cards' as population,
            cards.account_id,
            samples.sample,
            cards.status = 'labelled' as can_teach
        from {{ ref("int_payback__card_windows") }} as cards
        inner join samples on cards.customer_id = samples.customer_id
        union all
        select
            'loans' as population,
            loans.account_id,
            coalesce(seen.sample, 'holdout') as sample,
            coalesce(seen.exit_month > seen.entry_month, false) as can_teach
        from {{ ref("int_payback__loans") }} as loans
        left join
            {{ ref("int_payback__loan_samples") }} as seen on loans.account_id = seen.account_id
    ),

    ordered as (
        select
            members.*,
            accounts.customer_id,
            accounts.written_off_month is not null as is_written_off,
            -- An account joins a cohort when it is first used, if the statements can show that.
            case
                when accounts.is_history_incomplete or accounts.book_last_month is null
                then coalesce(accounts.opened_month, accounts.first_month)
                else accounts.first_use_month
            end as cohort_month,
            samples.fold,
            samples.fit_order,
            -- With frozen scorecards there is nothing to learn, and so every fit finds no rows.
            members.can_teach
            and members.sample = 'train'
            and {{ not payback.setting("frozen") }} as is_eligible,
            dense_rank() over (
                partition by members.population, members.sample, members.can_teach
                order by samples.fit_order, accounts.customer_id
            ) as customer_number,
            row_number() over (
                partition by members.population, accounts.customer_id
                order by accounts.account_number
            )
            = 1 as is_first_account
        from members
        inner join accounts on members.account_id = accounts.account_id
        inner join samples on accounts.customer_id = samples.customer_id
    )

select
    population,
    account_id,
    customer_id,
    sample,
    fold,
    fit_order,
    cohort_month,
    is_first_account,
    is_written_off,
    is_eligible,
    is_eligible and customer_number <= {{ payback.setting("fit_sample") }} as is_training
from ordered
