-- One row per account or application that today's value models cover: its value, the overhead that
-- it would carry, and its warnings.
{{ config(materialized="view") }}

with

    last_year as (
        select * from {{ ref("int_payback__calendar") }} where month_index > last_month - 12
    ),

    open_accounts as (
        select count(*) as account_months
        from {{ ref("int_payback__accounts") }} as accounts
        inner join
            last_year
            on last_year.month_index between accounts.first_use_month and least(
                accounts.last_month,
                accounts.written_off_month,
                case when accounts.product = 'instalment' then accounts.repaid_month end
            )
        where accounts.is_profit_product
    ),

    overheads as (
        select {{ payback.divide("sum(overheads)", "max(account_months)") }} as per_account_month
        from last_year
        cross join open_accounts
    ),

    warnings as (
        select
            member_id,
            {{ payback.first_texts("warning", "concat(column_name, problem)", 100) }} as warnings
        from {{ ref("int_payback__value_warnings") }}
        group by member_id
    )

select
    terms.member_id,
    terms.population,
    terms.account_id,
    terms.application_id,
    terms.product,
    valued.lent,
    valued.expected_value,
    valued.value_per_unit,
    valued.default_probability,
    valued.expected_loss,
    valued.payback_month,
    valued.discounted_months_open * case
        when '{{ payback.setting("product") }}' in ('all', terms.product)
        then coalesce(overheads.per_account_month, 0)
    end as overhead,
    warnings.warnings
from {{ ref("int_payback__value_terms") }} as terms
cross join overheads
left join
    {{ ref("int_payback__values") }} as valued
    on terms.member_id = valued.member_id
    and valued.variation = 'none'
left join warnings on terms.member_id = warnings.member_id
where terms.known_at = 'now' and terms.offer_kind is null
