-- One row per error in the closed months or the overlays. Any of them stops the month end.
{{ config(materialized="view") }}

with

    closed as (select * from {{ ref("stg_payback__closed") }}),

    book as (
        select last_whole_month, currency as book_currency from {{ ref("stg_payback__book") }}
    ),

    -- Two books may number their accounts alike, but will not have opened them in the same months.
    matches as (
        select closed.month_index, count(*) as booked, count(accounts.account_id) as known
        from closed
        inner join book on closed.month_index = last_whole_month - 1
        left join
            {{ ref("int_payback__accounts") }} as accounts
            on closed.account_id = accounts.account_id
            and coalesce({{ payback.month_index("closed.cohort") }} = accounts.opened_month, true)
        where kind = 'account'
        group by closed.month_index
    ),

    found as (
        select 'payback_closed' as input, problem, example, advice
        from closed
        where kind = 'problem'
        union all
        select
            'payback_closed' as input,
            'closed_month_of_another_book' as problem,
            concat(
                {{ payback.month_text("month_index") }},
                ' has ',
                booked,
                ' accounts, and this book has ',
                known,
                ' of them'
            ) as example,
            'Name the folder in which this book is closed.' as advice
        from matches
        where 2 * known < booked
        union all
        select distinct
            'payback_closed' as input,
            'closed_month_of_another_book' as problem,
            concat(
                {{ payback.month_text("month_index") }},
                ' is in ',
                currency,
                ', and this book in ',
                book_currency
            ) as example,
            'Each currency is closed in a folder of its own.' as advice
        from closed
        inner join book on month_index = last_whole_month - 1 and currency != book_currency
        {%- for name in payback.setting("overlays") %}
            union all
            select
                'payback_overlays' as input,
                'overlay_reaches_nobody' as problem,
                {{ payback.text(name) }} as example,
                'No open account is in its stage and segment. Check their names, or remove it.'
                as advice
            from {{ ref("int_payback__overlays") }}
            having count(case when overlay_name = {{ payback.text(name) }} then 1 end) = 0
        {%- endfor %}
    )

select
    input,
    'all' as column_name,
    problem,
    'error' as severity,
    cast(null as bigint) as affected_rows,
    example,
    advice,
    cast(null as double) as amount_at_stake
from found
