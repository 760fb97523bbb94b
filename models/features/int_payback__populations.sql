-- One row per member: a subject that one population's models read at one date. Each population has
-- its own screening and cells at each date, learned from its `is_training` members alone.
with

    samples as (select * from {{ ref("int_payback__samples") }}),

    subjects as (select * from {{ ref("int_payback__subjects") }}),

    accounts as (select * from {{ ref("int_payback__known_accounts") }}),

    -- `can_teach` is false for accounts that are scored but never learned from. A null sample is
    -- the customer's own.
    listed as (
        select known_at, 'customers' as population, account_id, sample, true as can_teach
        from {{ ref("int_payback__customer_labels") }}
        union all
        select
            'now' as known_at,
            'customers' as population,
            first_account_id as account_id,
            sample,
            false as can_teach
        from {{ ref("payback__customer_outcomes") }}
        where months_at_risk is null
        union all
        select
            'now' as known_at,
            'cards' as population,
            account_id,
            null as sample,
            status = 'labelled' as can_teach
        from {{ ref("int_payback__card_windows") }}
        union all
        select
            'now' as known_at,
            'loans' as population,
            account_id,
            coalesce(seen.sample, 'holdout') as sample,
            coalesce(seen.exit_month > seen.entry_month, false) as can_teach
        from {{ ref("int_payback__loans") }}
        left join {{ ref("int_payback__loan_samples") }} as seen using (account_id)
        union all
        -- A value model has no holdout: its evidence is the backtest.
        select known_at, population, account_id, 'train' as sample, can_teach
        from {{ ref("int_payback__value_spells") }}
    ),

    placed as (
        select
            listed.known_at,
            listed.population,
            listed.account_id,
            coalesce(listed.sample, samples.sample) as sample,
            samples.fold,
            samples.fit_order,
            accounts.customer_id,
            accounts.account_number,
            -- An account joins a cohort when it is first used, if the statements can show that.
            case
                when accounts.is_history_incomplete or accounts.date_month is null
                then coalesce(accounts.opened_month, accounts.first_month)
                else accounts.first_use_month
            end as cohort_month,
            accounts.written_off_month is not null as is_written_off,
            -- With frozen scorecards there is nothing to learn, and so every fit finds no rows.
            listed.can_teach
            and coalesce(listed.sample, samples.sample) = 'train'
            and {{ not payback.setting("frozen") }} as is_eligible
        from listed
        inner join
            accounts
            on listed.known_at = accounts.known_at
            and listed.account_id = accounts.account_id
        inner join samples on accounts.customer_id = samples.customer_id
    ),

    members as (
        select
            placed.known_at,
            placed.population,
            subjects.subject_id,
            sample,
            fold,
            fit_order,
            cohort_month,
            row_number() over (
                partition by known_at, population, placed.customer_id order by account_number
            )
            = 1 as is_first_account,
            is_written_off,
            is_eligible,
            is_eligible
            and dense_rank() over (
                partition by known_at, population, is_eligible
                order by fit_order, placed.customer_id
            )
            <= {{ payback.setting("fit_sample") }} as is_training
        from placed
        inner join
            subjects on placed.account_id = subjects.account_id and subjects.applies_at is null
        union all
        -- The champion, which has no date, scores the holdout too: no run has learned from that.
        -- fmt: off
        select null, population, subject_id, null, null, null, null, false, false, false, false  -- noqa: AL03
        -- fmt: on
        from placed
        inner join
            subjects on placed.account_id = subjects.account_id and subjects.applies_at is null
        where
            {{ payback.setting("champion") is not none }}
            and known_at = 'now'
            and sample = 'holdout'
            and population in ('customers', 'cards')
        union all
        -- An applicant has no sample, cohort or outcome, and teaches nothing.
        -- fmt: off
        select applies_at, named.population, subject_id, null, null, null, null, false, false, false, false  -- noqa: AL03
        -- fmt: on
        from subjects
        inner join {{ ref("int_payback__dates") }} as dates on applies_at = dates.known_at
        cross join
            (values ('customers'), ('cards'), ('loans'), ('value_cards'), ('value_loans')) as named(
                population
            )
        where
            named.population = value_population
            or (
                offer_kind is null
                and case
                    named.population
                    when 'customers'
                    then
                        dates.is_full
                        and (
                            account_id is null
                            or '{{ payback.setting("product") }}' in ('all', product)
                        )
                    when 'cards'
                    then applies_at = 'now'
                    when 'loans'
                    then applies_at = 'now' and coalesce(product = 'instalment', true)
                end
            )
    )

select
    cast(
        row_number() over (order by known_at nulls last, population, members.subject_id) as integer
    ) as member_id,
    members.*,
    subjects.account_id,
    subjects.application_id,
    subjects.customer_id,
    subjects.input,
    subjects.input_id,
    subjects.offer_kind,
    subjects.applies_at is not null as is_applicant,
    -- The period that monitoring counts it in. A card that was never used has no first purchase,
    -- and would look like a shift. So would an application for another product than its
    -- scorecard's.
    case
        when known_at = 'now' and cohort_month is not null and population not like 'value%'
        then 'all'
        when
            subjects.application_id is not null
            and (
                subjects.product is null
                or case
                    population
                    when 'cards'
                    then 'revolving'
                    when 'loans'
                    then 'instalment'
                    else '{{ payback.setting("product") }}'
                end
                in ('all', subjects.product)
            )
        then 'applications'
    end as period
from members
inner join subjects on members.subject_id = subjects.subject_id
