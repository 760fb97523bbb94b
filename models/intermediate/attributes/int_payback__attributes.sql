-- One row per account or application and attribute, as it stood at application.
with

    applications as (select * from {{ ref("int_payback__applications") }}),

    given as (
        select 'accounts' as input, account_id, attribute, kind, number_value, text_value
        from {{ ref("stg_payback__account_attributes") }}
        union all
        select
            'applications' as input,
            account_id,
            field.attribute,
            field.kind,
            field.number_value,
            field.text_value
        from applications {{ payback.for_each("attributes", "field") }}
        where field.attribute != 'first_purchase'
    ),

    terms as (
        select
            'accounts' as input,
            accounts.account_id,
            first_purchases.first_purchase,
            accounts.credit_limit,
            accounts.annual_rate,
            accounts.term_months
        from {{ ref("int_payback__accounts") }} as accounts
        inner join
            {{ ref("int_payback__first_purchases") }} as first_purchases
            on accounts.account_id = first_purchases.account_id
        union all
        select
            'applications' as input,
            account_id,
            first_purchase,
            credit_limit,
            annual_rate,
            term_months
        from applications
    ),

    derived as (
        {%- for attribute, derived in payback.derived_attributes().items() %}
            select
                input, account_id, '{{ attribute }}' as attribute, {{ derived.sql }} as number_value
            from terms {{ "union all" if not loop.last }}
        {%- endfor %}
    )

select input, account_id, attribute, kind, number_value, text_value, false as is_derived
from given
union all
select
    derived.input,
    derived.account_id,
    derived.attribute,
    'number' as kind,
    derived.number_value,
    null as text_value,
    true as is_derived
from derived
-- A column of the lender's own takes the place of the derived attribute of the same name.
left join
    (select distinct input, attribute from given) as own
    on derived.input = own.input
    and derived.attribute = own.attribute
where own.attribute is null
