-- One row per subject: anything that has attributes and can be scored. That is an account, a
-- request, or for a backtest an account of the year after its date, as it was applied for.
with

    accounts as (select * from {{ ref("int_payback__accounts") }}),

    dates as (select * from {{ ref("int_payback__dates") }}),

    subjects as (
        select
            account_id,
            'accounts' as input,
            account_id as input_id,
            {{ payback.to_text("null") }} as offer_kind,
            {{ payback.to_text("null") }} as applies_at,
            customer_id,
            opened_month,
            product,
            first_purchase,
            credit_limit,
            collateral_value,
            amount,
            term_months,
            annual_rate,
            {{ payback.contract_columns() }}
        from accounts
        union all
        select
            null as account_id,
            input,
            input_id,
            offer_kind,
            dates.known_at as applies_at,
            customer_id,
            coalesce(applied_month, dates.last_month + 1) as opened_month,
            product,
            first_purchase,
            credit_limit,
            collateral_value,
            amount,
            term_months,
            annual_rate,
            repayment,
            {{ payback.balloon_share() }} as balloon_share,
            months_between_payments,
            grace_months,
            interest_only_months
        from {{ ref("int_payback__requests") }}
        inner join dates on dates.known_at = 'now'
        union all
        -- Its first purchase is on a later statement, so only its amount can be known.
        select
            account_id,
            'accounts' as input,
            account_id as input_id,
            null as offer_kind,
            dates.known_at as applies_at,
            customer_id,
            coalesce(opened_month, first_month) as opened_month,
            product,
            amount as first_purchase,
            credit_limit,
            collateral_value,
            amount,
            term_months,
            annual_rate
            {%- for name in payback.plain_contract() %}
                , case when contract_source = 'given' then {{ name }} end as {{ name }}
            {%- endfor %}
        from accounts
        inner join dates on coalesce(opened_month, first_month) - dates.last_month between 1 and 12
        where
            dates.known_at != 'now'
            and not is_history_incomplete
            and coalesce(first_month > dates.last_month, true)
    )

select
    cast(
        row_number() over (
            order by
                offer_kind nulls first,
                applies_at nulls first,
                input,
                input_id,
                annual_rate,
                subjects.term_months,
                amount,
                credit_limit
        ) as integer
    ) as subject_id,
    {%- for name in "account_id input input_id offer_kind applies_at customer_id opened_month product first_purchase credit_limit collateral_value amount term_months annual_rate".split() %}
        subjects.{{ name }},
    {%- endfor %}
    case when input = 'applications' and offer_kind is null then input_id end as application_id,
    {{ payback.value_population(payback.product_asked()) }} as value_population,
    {{ payback.contract_or_usual("subjects") }},
    case when subjects.repayment is null then usual.share end as usual_contract_share
from subjects
cross join ({{ payback.only_product() }}) as book
left join
    {{ ref("int_payback__usual_contracts") }} as usual
    on subjects.applies_at = usual.known_at
    and subjects.term_months between usual.from_term and usual.to_term
    and coalesce(subjects.product, 'instalment') = 'instalment'
