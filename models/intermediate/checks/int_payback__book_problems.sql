-- One row per problem that shows only in the statements as a whole.
{{ config(materialized="view") }}
{%- set amounts = ["balance", "minimum_due"] + payback.flows() %}

with

    book as (
        select
            {%- for amount in amounts %}
                count(case when {{ amount }} < 0 then 1 end) as negative_{{ amount }},
                count(case when {{ amount }} > 0 then 1 end) as positive_{{ amount }},
            {%- endfor %}
            max(month_index) as last_month
        from {{ ref("stg_payback__statements") }}
    ),

    signs as (
        {%- for amount in amounts %}
            select
                '{{ amount }}' as column_name,
                negative_{{ amount }} as negative,
                positive_{{ amount }} as positive
            from book {{ "union all" if not loop.last }}
        {%- endfor %}
    ),

    last_two_months as (
        select
            statements.account_id,
            max(book.last_month) as last_month,
            max(
                case when statements.month_index < book.last_month then statements.balance end
            ) as balance_before,
            bool_or(statements.month_index = book.last_month) as has_last,
            sum(
                case
                    when statements.month_index < book.last_month
                    then statements.payments + statements.interest
                    else 0
                end
            ) as moved_before,
            sum(
                case
                    when statements.month_index = book.last_month
                    then statements.payments + statements.interest
                    else 0
                end
            ) as moved_last
        from {{ ref("stg_payback__statements") }} as statements
        inner join book on statements.month_index >= book.last_month - 1
        group by statements.account_id
    ),

    -- A fifth of the debtors do not vanish in a month, and what many of them pay does not halve.
    partial_last_month as (
        select
            concat(
                {{ payback.month_text("max(last_month)") }},
                ' has ',
                count(case when has_last then 1 end),
                ' of the ',
                count(*),
                ' accounts that owed a month before, with payments and interest of ',
                cast(sum(moved_last) as bigint),
                ' against ',
                cast(sum(moved_before) as bigint)
            ) as example
        from last_two_months
        where balance_before > 0
        having
            count(case when has_last then 1 end) < 0.8 * count(*)
            or (count(*) >= 30 and abs(sum(moved_last)) < 0.5 * abs(sum(moved_before)))
    ),

    -- Applications alone, scored by frozen models, need no statements.
    no_statements as (
        select 'the book has no statements' as example
        from book
        where
            last_month is null
            and (
                (select count(*) from {{ ref("stg_payback__accounts") }}) > 0
                or (select count(*) from {{ ref("stg_payback__applications") }}) = 0
            )
    ),

    as_of_after_last_statement as (
        select
            concat('the last statement is of ', {{ payback.month_text("last_month") }}) as example
        from book
        where
            {{ payback.setting("as_of") is not none }}
            and {{ payback.is_within_as_of("last_month + 1") }}
            and last_month is not null
    )

select
    'statements' as input,
    column_name,
    'sign_looks_flipped' as problem,
    'warning' as severity,
    negative as affected_rows,
    concat(negative, ' amounts are negative and ', positive, ' positive') as example,
    'They are used as written. Balances owed and all flows, payments and costs too, should be positive: change the sign in the extract.'
    as advice
from signs
where negative > positive
union all
{{ payback.problem("partial_last_month", "warning", "statements", "month", "The last month looks partly loaded. Load the rest, or set payback_as_of to the month before.", counts_rows=false) }}
union all
{{ payback.problem("no_statements", "warning", "statements", "all", "Every customer counts as never used. Check the extract, and payback_as_of.", counts_rows=false) }}
union all
{{ payback.problem("as_of_after_last_statement", "warning", "statements", "month", "The book ends at that month, and not at payback_as_of. Add the later statements, or correct the setting.", counts_rows=false) }}
