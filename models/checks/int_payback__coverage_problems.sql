-- One row per thing that the book cannot show, and per stray row or id that would distort it.
{{ config(materialized="view") }}
{%- set subjects = ["income", "losses", "arrears"] %}

with

    accounts as (
        select account_id, customer_id, opened_month from {{ ref("stg_payback__accounts") }}
    ),

    spans as (
        select * from {{ ref("stg_payback__account_spans") }} inner join accounts using (account_id)
    ),

    owed as (select sum(highest_balance) as amount from spans),

    {% for subject in subjects -%}
        no_{{ subject }}_visible as (
            select 'the book shows no {{ subject }}' as example, owed.amount
            from {{ ref("int_payback__visibility") }} as visibility
            cross join owed
            where visibility.has_statements and not visibility.shows_{{ subject }}
        ),
    {%- endfor %}

    months as (
        select month_index, count(*) as statements, min(account_id) as account_id
        from {{ ref("stg_payback__statements") }}
        where account_id in (select accounts.account_id from accounts)
        group by month_index
    ),

    gaps as (
        select
            *,
            month_index - lag(month_index) over (order by month_index) - 1 as empty_before,
            lead(month_index) over (order by month_index) - month_index - 1 as empty_after,
            sum(statements) over (order by month_index) as up_to,
            sum(statements) over (order by month_index desc) as onward,
            -- "A few" are a fiftieth of the rows, or in a small book three if that is a quarter.
            greatest(sum(statements) over () / 50, least(3, sum(statements) over () / 4)) as few
        from months
    ),

    stray_month as (
        select
            case when onward <= few then onward else up_to end as strays,
            concat(
                'account ', account_id, ' in ', {{ payback.month_text("month_index") }}
            ) as example
        from gaps
        where (empty_before >= 6 and onward <= few) or (empty_after >= 6 and up_to <= few)
    ),

    opened_long_before as (
        select
            highest_balance as amount,
            concat(
                'account ', account_id, ' opened in ', {{ payback.month_text("opened_month") }}
            ) as example
        from spans
        where first_month - opened_month > 50 * 12
    ),

    shared_customer as (
        select
            sum(highest_balance) as amount,
            concat('customer ', customer_id, ' has ', count(*), ' accounts') as example
        from spans
        group by customer_id
        having
            count(*) > 50
            or (
                count(*) > 1
                and (
                    lower(customer_id) in ('-1', 'unknown', 'tbc', 'tbd', 'other', 'x', 'xxx')
                    or replace(customer_id, '0', '') = ''
                    or (replace(customer_id, '9', '') = '' and length(customer_id) > 4)
                )
            )
    )

    {{ payback.problem("no_income_visible", "warning", "statements", "interest", "No interest, fees or commission can be seen, so no profit is a finding. Add them, or map them in payback_columns.", counts_rows=false, amount=true) }}
union all
{{ payback.problem("no_losses_visible", "warning", "statements", "written_off", "No write-off can be seen, so profit and value are before credit losses. Add written_off, or map it in payback_columns.", counts_rows=false, amount=true) }}
union all
{{ payback.problem("no_arrears_visible", "warning", "statements", "days_past_due", "No arrears can be seen, so only a write-off shows a default, and default rates are too low or unknown. Add days_past_due, or map it in payback_columns.", counts_rows=false, amount=true) }}
union all
{{ payback.problem("stray_month", "error", "statements", "month", "These few statements lie over half a year from all the others, and would move the book's start or end. Correct their dates or remove them.", counts_rows="max(strays)") }}
union all
{{ payback.problem("opened_long_before", "warning", "accounts", "opened_on", "This is over fifty years before the first statement, and is used as written. If it stands for unknown, leave the cell empty.", amount=true) }}
union all
{{ payback.problem("shared_customer", "warning", "accounts", "customer_id", "These accounts are summed as one customer. If the id stands for unknown, leave the cell empty.", amount=true) }}
