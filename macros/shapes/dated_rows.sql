{#- A query of the loaded rows of statements or of a tape, with their arrears in days
and each status in the month of which it speaks. -#}
{% macro dated_rows(book) -%}
    {%- set months = payback.if_given(book, "months_past_due", "integer") -%}
    with

        loaded as (
            select
                account_id,
                {{ payback.month_index("month") }} as month_index,
                {%- for amount in ["balance", "principal_paid", "minimum_due"] + payback.flows() %}
                    {{ payback.if_given(book, amount) }} as {{ amount }},
                {%- endfor %}
                coalesce(
                    {{ payback.if_given(book, "days_past_due", "integer") }},
                    case when {{ months }} < 0 then 0 else 30 * {{ months }} end
                ) as days_past_due,
                {{ payback.if_given(book, "annual_rate", "double") }} / 12 as current_rate,
                {{ payback.if_given(book, "block_code", dbt.type_string()) }} as block_code,
                {{ payback.if_given(book, "status", dbt.type_string()) }} as written_status
            from {{ ref("stg_payback__statements_loaded") }}
            where found_origin is null
        ),

        spanned as (
            select
                *,
                max(month_index) over whole as last_month,
                min(case when balance > 0 then month_index end) over whole as first_owed,
                max(case when balance > 0 then month_index end) over whole as last_owed,
                max(
                    case when balance > 0 and written_status = 'open' then month_index end
                ) over whole as last_open,
                count(written_status) over whole = count(*) over whole
                and min(written_status) over whole = max(written_status) over whole as is_standing
            from loaded {{ payback.account_windows() }}
        )

    select
        *,
        case
            -- An account that was open again later had not been written off.
            when written_status = 'written_off' and month_index < last_open
            then 'open'
            when not is_standing
            then written_status
            -- A status that is the same in every row is today's, and says how the account
            -- ended.
            when month_index > last_owed
            then written_status
            when
                month_index = last_month
                and ({{ payback.is_within_as_of("month_index + 1") }} or coalesce(balance, 0) <= 0)
            then written_status
        end as status
    from spanned
{%- endmacro %}


{#- An account whose status is a default is at least as late as a default is. -#}
{% macro days_with_status(days, is_in_default) -%}
    case
        when {{ is_in_default }}
        then greatest({{ days }}, {{ payback.setting("default_days") }})
        else {{ days }}
    end
{%- endmacro %}
