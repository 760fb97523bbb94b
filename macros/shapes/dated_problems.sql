{#- The checks of the two shapes whose months are made from dates, as CTEs. -#}
{% macro dated_problems(book) -%}
    {%- set loaded = ref("stg_payback__statements_loaded") -%}
    {%- if book.shape == "transactions" -%}
        postings as ({{ payback.signed_postings() }}),

        postings_ignored as (
            select amount, concat('account ', account_id, ' on ', booked_on) as example
            from {{ loaded }}
            where type = 'ignore'
        ),

        signs_turned as (
            select amount, concat('each ', type, ', as in account ', account_id) as example
            from postings
            where is_turned
        ),

        opened_before_postings as (
            select example, derived_purchases as amount
            from reshaped
            where
                derived_purchases > 0
                and month_index < (select min(postings.month_index) - 3 from postings)
        ),

        nothing_drawn as (
            select min(example) as example, sum(payments) as amount
            from reshaped
            group by account_id
            having count(purchases) = 0 and sum(payments) > 0
        ),

        dated as (
            select account_id, month_index
            from postings
            where
                account_id in (
                    select accounts.account_id
                    from {{ ref("stg_payback__accounts_loaded") }} as accounts
                )
        ),
    {%- else -%}
        {%- set last_paid = payback.if_given(book, "last_payment_on", "date") -%}
        {%- set principal = payback.if_given(book, "principal_paid") -%}
        timing_is_rebuilt as (
            select amount, concat('account ', account_id) as example
            from {{ loaded }}
            where
                {{ payback.is_within_as_of(payback.month_index("opened_on")) }}
                and found_origin is null
        ),

        paid_with_principal_left as (
            select amount - {{ principal }} as amount, concat('account ', account_id) as example
            from {{ loaded }}
            where status = 'paid' and amount - {{ principal }} > amount / 100
        ),

        paid_before_opening as (
            select amount, concat('account ', account_id) as example
            from {{ loaded }}
            where {{ payback.month_index(last_paid) }} < {{ payback.month_index("opened_on") }}
        ),

        -- Where every loan has ended, a straggler moves no other.
        dated as (
            select
                account_id,
                {{ payback.month_index("greatest(opened_on, " ~ last_paid ~ ")") }} as month_index
            from {{ loaded }}
            where
                opened_on is not null
                and (select count(*) from {{ loaded }} as loans where loans.status = 'open') > 0
        ),
    {%- endif %}

    months as (
        select
            month_index,
            min(account_id) as account_id,
            month_index - lag(month_index) over (order by month_index) - 1 as empty_before,
            sum(count(*)) over (order by month_index desc) as strays,
            sum(count(*)) over () / 50 as few
        from dated
        group by month_index
    ),

    stray_month as (
        select
            strays,
            concat(
                'account ', account_id, ' in ', {{ payback.month_text("month_index") }}
            ) as example
        from months
        where empty_before >= 6 and strays <= few
    )
{%- endmacro %}
