-- One row per account or application that today's value models cover: its value, the overhead that
-- it would carry, and its warnings.
{{ config(materialized="view") }}

with

    -- Applications that come with no book carry the overhead of the frozen models' book.
    overheads as (
        select
            coalesce(
                per_account_month,
                (
                    select max(money.overhead)
                    from {{ payback.fitted("attribute", "money") }} as money
                )
            ) as per_account_month
        from {{ ref("int_payback__overheads") }}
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
    case when terms.product = 'instalment' then terms.amount else terms.credit_limit end as amount,
    terms.term_months,
    terms.annual_rate,
    valued.lent,
    valued.expected_value,
    valued.value_per_unit,
    valued.default_probability,
    valued.expected_loss,
    valued.payback_month,
    valued.discounted_months_open * case
        when '{{ payback.setting("product") }}' in ('all', terms.product)
        then overheads.per_account_month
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
