-- One row per subject and attribute, as it stood at application.
with

    subjects as (select * from {{ ref("int_payback__subjects") }}),

    -- The arrays are spread out before any join, since a join's memory cannot hold them.
    account_fields as (
        select account_id, field.attribute, field.kind, field.number_value, field.text_value
        from {{ ref("stg_payback__accounts_loaded") }} {{ payback.for_each("attributes", "field") }}
    ),

    asked_fields as (
        {%- for input, key in {"applications": "application_id", "offers": "offer_id"}.items() %}
            select
                '{{ input }}' as input,
                {{ key }} as input_id,
                field.attribute,
                field.kind,
                field.number_value,
                field.text_value
            from {{ ref("stg_payback__" ~ input) }} {{ payback.for_each("attributes", "field") }}
            where
                field.attribute
                not in ('first_purchase', 'was_taken') {{ "union all" if not loop.last }}
        {%- endfor %}
    ),

    -- The rate is the subject's, which is in the unit that the book's interest shows, and so is the
    -- term, which is the one at opening. A request with a changed term has only its terms here.
    given as (
        select
            input,
            subject_id,
            attribute,
            kind,
            case
                when attribute = 'annual_rate' and kind = 'number'
                then coalesce(holders.annual_rate, number_value)
                when attribute = 'term_months' and kind = 'number'
                then coalesce(holders.term_months, number_value)
                else number_value
            end as number_value,
            text_value
        from account_fields
        inner join
            (select * from subjects where account_id is not null) as holders using (account_id)
        union all
        select
            input,
            subject_id,
            attribute,
            kind,
            case
                {%- for term in ["amount", "term_months", "annual_rate", "credit_limit"] %}
                    when attribute = '{{ term }}' and kind = 'number' then {{ term }}
                {%- endfor %}
                else number_value
            end as number_value,
            text_value
        from asked_fields
        inner join subjects using (input, input_id)
        where
            coalesce(offer_kind, 'past') in ('past', 'sampled')
            or attribute in {{ payback.offered_attributes() }}
    ),

    -- Every row of an input has the same attributes, so one row names them.
    own as (
        {%- for input in ["accounts", "applications", "offers"] %}
            select '{{ input }}' as input, field.attribute
            from
                (
                    select attributes
                    from {{ ref("stg_payback__" ~ input ~ "_loaded") }}
                    where found_origin is null
                    limit 1
                ) as one_row {{ payback.for_each("attributes", "field") }}
                {{ "where field.attribute != 'first_purchase'" if input != "accounts" }}
                {{ "union all" if not loop.last }}
        {%- endfor %}
    ),

    ages as ({{ payback.whole_numbers("age", 1, payback.longest_term()) }}),

    cover_months as (
        select
            annual_rate, term_months, {{ payback.contract_columns() }}, 1 + min(age) as cover_month
        from
            (
                select distinct
                    1e0 as amount, annual_rate, term_months, {{ payback.contract_columns() }}
                from subjects
                where annual_rate >= 0
            ) as contracts
        inner join ages on age <= term_months
        where {{ payback.is_covered_by_schedule("age") }}
        group by annual_rate, term_months, {{ payback.contract_columns() }}
    ),

    -- Rounded, so that the last bits of a division cannot cross the edge of a bin.
    derived as (
        {%- for attribute, derived in payback.derived_attributes().items() %}
            select
                input,
                subject_id,
                '{{ attribute }}' as attribute,
                round({{ derived.sql }}, 8) as number_value
            from subjects
            {%- if attribute == "scheduled_cover_month" %}
                left join
                    cover_months using (annual_rate, term_months, {{ payback.contract_columns() }})
                {%- endif %} {{ "union all" if not loop.last }}
        {%- endfor %}
    )

select *, false as is_derived, {{ payback.is_always_listed("attribute") }} as is_listed
from given
union all
select
    derived.input,
    derived.subject_id,
    derived.attribute,
    'number' as kind,
    derived.number_value,
    null as text_value,
    true as is_derived,
    false as is_listed
from derived
-- A column of the lender's own takes the place of the derived attribute of the same name.
left join own on derived.input = own.input and derived.attribute = own.attribute
where own.attribute is null
