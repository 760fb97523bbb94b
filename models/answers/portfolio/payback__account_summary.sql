-- One row per account: what it was lent, what it has earned and lost, and each attribute that is
-- not protected. Those columns differ from book to book, so no contract can list them.
{{ payback.mart(has_fixed_columns=false) }}

{%- set attributes = payback.shown_attributes() %}

with

    seen as (
        select *, {{ payback.shows_profit("after_losses") }} as shows_profit
        from {{ ref("int_payback__visibility") }}
    ),

    accounts as (
        select
            facts.*,
            subjects.subject_id,
            case
                when is_history_incomplete or facts.opened_month < first_month
                then greatest(brought_forward, 0)
                else 0
            end as opening_debt
        from {{ ref("int_payback__accounts") }} as facts
        inner join {{ ref("int_payback__subjects") }} as subjects using (account_id)
        where subjects.applies_at is null
    ),

    totals as (
        select
            account_id,
            sum(interest + fees + commission) as revenue,
            sum(costs) as costs,
            sum(written_off) as written_off,
            sum(recovered) as recovered,
            sum(greatest(balance, 0)) as balances,
            max(case when is_in_default then month_index end) as last_default_month
        from {{ ref("int_payback__ledger") }}
        group by account_id
    ),

    attributes as (
        select
            subject_id
            {%- for each in attributes %}
                ,
                max(
                    case
                        when attribute = {{ payback.text(each.attribute) }}
                        then {{ "number_value" if each.kind == "number" else "text_value" }}
                    end
                ) as attribute_{{ loop.index }}
            {%- endfor %}
        from {{ ref("int_payback__attributes") }}
        group by subject_id
    ),

    joined as (
        select
            accounts.*,
            realised.lent,
            realised.realised_value,
            realised.has_ended,
            totals.last_default_month,
            {%- for amount in ["revenue", "costs", "written_off", "recovered", "balances"] %}
                -- A card without statements was never used. Of a loan without them nothing is
                -- known.
                coalesce(
                    totals.{{ amount }}, case when accounts.product = 'revolving' then 0 end
                ) as {{ amount }},
            {%- endfor %}
            accounts.is_lost
            or (accounts.first_month is null and accounts.product = 'instalment') as is_unknown
        from accounts
        inner join
            {{ ref("int_payback__realised_values") }} as realised
            on accounts.account_id = realised.account_id
        left join totals on accounts.account_id = totals.account_id
    )

select
    joined.account_id,
    joined.customer_id,
    joined.product,
    {{ payback.month_start("joined.vintage_month") }} as cohort,
    case
        when joined.written_off_month is not null
        then 'written_off'
        when joined.is_unknown
        then 'unknown'
        when joined.first_use_month is null and not joined.is_history_incomplete
        then
            case
                when joined.had_ended_when_first_seen and joined.product = 'instalment'
                then 'unknown'
                else 'never_used'
            end
        when joined.has_ended or (joined.product = 'instalment' and joined.last_balance <= 0)
        then 'paid'
        when joined.last_default_month = joined.last_month and joined.last_balance > 0
        then 'default'
        else 'open'
    end as status,
    joined.lent,
    cast(
        case
            when joined.last_month = joined.book_last_month
            then joined.last_balance
            when not joined.is_unknown
            then 0
        end as double
    ) as balance,
    cast(joined.opening_debt as double) as opening_debt,
    -- Each month opens with the balance of the one before, so the last balance opens none.
    cast(
        joined.balances
        - greatest(coalesce(joined.last_balance, 0), 0)
        + joined.opening_debt as double
    )
    / 12 as balance_years,
    cast(case when seen.shows_income then joined.revenue end as double) as revenue,
    cast(joined.costs as double) as costs,
    cast(case when seen.shows_losses then joined.written_off end as double) as written_off,
    cast(
        case when seen.shows_losses or joined.recovered != 0 then joined.recovered end as double
    ) as recovered,
    cast(
        case
            when seen.shows_profit
            then joined.revenue - joined.costs - joined.written_off + joined.recovered
        end as double
    ) as profit,
    case when seen.shows_profit then joined.realised_value end as realised_value,
    case
        when not seen.shows_defaults
        then null
        when joined.had_ended_when_first_seen and joined.product = 'instalment'
        then null
        when joined.default_month is not null
        then true
        when joined.first_use_month is not null or joined.is_history_incomplete
        then false
    end as has_defaulted,
    case
        when seen.shows_income and outcomes.months_at_risk is not null
        then outcomes.time_to_profit is not null
    end as was_covered,
    contracts.repayment,
    round(contracts.balloon_share * contracts.lent, 2) as balloon,
    {%- for name in ["months_between_payments", "grace_months", "interest_only_months"] %}
        cast(contracts.{{ name }} as integer) as {{ name }},
    {%- endfor %}
    contracts.source as contract_source
    {%- for each in attributes %}
        , attributes.attribute_{{ loop.index }} as {{ payback.column_name(each.name) }}
    {%- endfor %}
from joined
cross join seen
left join
    {{ ref("payback__customer_outcomes") }} as outcomes
    on joined.account_id = outcomes.first_account_id
left join
    {{ ref("stg_payback__contracts") }} as contracts on joined.account_id = contracts.account_id
left join attributes on joined.subject_id = attributes.subject_id
