{#- The flow of the statements that each type of posting is. -#}
{% macro posting_flows() %}
    {{ return({"purchase": "purchases", "payment": "payments", "interest": "interest", "fee": "fees", "commission": "commission", "cost": "costs", "write_off": "written_off", "recovery": "recovered"}) }}
{% endmacro %}


{#- A query of the postings that count. A type whose amounts add up to less than nothing is written
with a minus, so its signs are turned, and a reversal stays the opposite of the rest. -#}
{% macro signed_postings() -%}
    select
        postings.account_id,
        {{ payback.month_index("postings.booked_on") }} as month_index,
        postings.type,
        signs.is_turned,
        case when signs.is_turned then - postings.amount else postings.amount end as amount
    from {{ ref("stg_payback__statements_loaded") }} as postings
    inner join
        (
            select type, coalesce(sum(amount), 0) < 0 as is_turned
            from {{ ref("stg_payback__statements_loaded") }}
            where type != 'ignore'
            group by type
        ) as signs
        on postings.type = signs.type
{%- endmacro %}


{#- CTEs that end in `months`: each account's terms and postings, for every month from its start to
the end of the book. -#}
{% macro posted_months(book) -%}
    {%- set flows = payback.posting_flows() -%}
    terms as ({{ payback.account_terms(book) }}),

    posted as (
        select
            account_id,
            month_index,
            {%- for type, flow in flows.items() %}
                sum(
                    case when type = '{{ type }}' then amount end
                ) as {{ flow }}{{ "," if not loop.last }}
            {%- endfor %}
        from ({{ payback.signed_postings() }}) as postings
        group by account_id, month_index
    ),

    book as (
        select max(month_index) as book_end, count(interest) > 0 as has_interest
        from posted
        inner join terms using (account_id)
    ),

    spans as (
        select
            account_id,
            min(month_index) as first_posting,
            max(month_index) as last_posting,
            min(case when purchases > 0 then month_index end) as first_drawing,
            max(
                case when purchases != 0 or payments != 0 or written_off != 0 then month_index end
            ) as last_movement
        from posted
        group by account_id
    ),

    accounts as (
        select
            *,
            case when is_loan and first_drawing is null and amount > 0 then amount end as drawn,
            coalesce(opened_month, first_drawing, first_posting - 1) as start_month,
            coalesce(is_loan and not has_interest and monthly_rate > 0, false) as accrues
        from terms
        full join spans using (account_id)
        cross join book
    ),

    calendar as ({{ payback.whole_numbers("month_index", 1901 * 12, 2200 * 12) }}),

    months as (
        select
            accounts.*,
            calendar.month_index,
            {%- for flow in flows.values() %} posted.{{ flow }}, {%- endfor %}
            case when calendar.month_index = start_month then drawn end as derived_purchases
        from accounts
        inner join
            calendar
            on calendar.month_index between least(
                case when drawn is not null then start_month end, first_posting
            ) and greatest(book_end, last_posting)
        left join
            posted
            on accounts.account_id = posted.account_id
            and calendar.month_index = posted.month_index
    )
{%- endmacro %}
