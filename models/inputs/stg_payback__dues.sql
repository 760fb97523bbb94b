-- One row per loan and month of a book that gives no arrears: what was due, and what was paid.
-- `step` counts the loan's months, less any holiday. A loan starts afresh, in a new `spell`, when
-- it draws more, or has made three equal payments that are not the ones that it was making.
{{ config(materialized="view") }}
{%- set book = payback.loaded_book() %}
with

    written as (select * from {{ ref("stg_payback__written_months") }}),

    spans as (
        select account_id, min(month_index) as first_row, max(month_index) as last_row
        from written
        where {{ "found_no_arrears" in book.columns }}
        group by account_id
    ),

    book as (select max(last_row) as book_end from spans),

    -- A loan that is first seen late is taken to be up to date until then.
    loans as (
        select
            contracts.*,
            {%- if book.shape == "transactions" %}
                least(opened_month, start_month, first_row) as first_month, book_end as last_month
            {%- else %} first_row as first_month, last_row as last_month
            {%- endif %}
        from {{ ref("stg_payback__contracts") }} as contracts
        left join spans using (account_id)
        cross join book
        where
            {{ "found_no_arrears" in book.columns }}
            and (given_instalment > 0 or amount * term_months > 0)
            and (
                {{ book.shape != "statements" }}
                or (monthly_rate is not null and start_month is not null)
            )
            and (select count(written.paid) from written) > 0
    ),

    calendar as ({{ payback.whole_numbers("month_index", 1901 * 12, 2200 * 12) }}),

    months as (
        select
            loans.*,
            calendar.month_index,
            calendar.month_index - coalesce(start_month, first_month - 1) as age,
            case
                when calendar.month_index > start_month or start_month is null
                then coalesce(paid, 0)
                else greatest(coalesce(paid, 0), 0)
            end as paid,
            cast(coalesce(purchases, 0) as double) as drawn
        from loans
        inner join calendar on calendar.month_index between first_month and last_month
        left join
            written
            on loans.account_id = written.account_id
            and calendar.month_index = written.month_index
    ),

    followed as (
        select
            *,
            {%- for back in [1, 2] %}
                lag(paid, {{ back }}) over by_month as paid_{{ back }},
            {%- endfor %}
            min(case when paid > 0 then month_index end) over (
                partition by account_id
                order by month_index
                rows between 1 following and 6 following
            ) as next_paid,
            {{ payback.money_sum("drawn") | replace("), 0)", ") over so_far, 0)") }}
            as drawn_so_far,
            {{ payback.money_sum("paid") | replace("), 0)", ") over so_far, 0)") }} as paid_so_far
        from months {{ payback.account_windows() }}
    ),

    stops as (
        select
            month_index,
            count(case when paid <= 0 then 1 end) as stopped,
            avg(case when paid <= 0 then 1e0 else 0 end) as share,
            median(case when paid <= 0 then coalesce(next_paid, month_index + 6) end) as resumed
        from followed
        where paid_1 > 0 and months_between_payments = 1 and paid_so_far < amount
        group by month_index
    ),

    -- When a fifth of the payers stop at once, nothing is due until half of those have resumed.
    holidays as (
        select distinct calendar.month_index
        from
            (
                select
                    *,
                    avg(share) over (
                        order by month_index rows between 6 preceding and 1 preceding
                    ) as usual
                from stops
            ) as compared
        inner join
            calendar
            on calendar.month_index >= compared.month_index
            and calendar.month_index < resumed
        where stopped >= 20 and share > 0.2 and share > 4 * usual
    ),

    stepped as (
        select
            *,
            count(case when drawn > 0 and age > 0 then 1 end) over so_far as top_ups,
            (age - count(case when is_holiday then 1 end) over so_far) as step,
            paid > 0
            and abs(paid - paid_1) <= paid / 200
            and abs(paid - paid_2) <= paid / 200 as is_steady
        from
            (
                select
                    followed.*,
                    holidays.month_index is not null
                    and paid <= 0
                    and age > grace_months as is_holiday
                from followed
                left join holidays on followed.month_index = holidays.month_index
            ) as marked {{ payback.account_windows() }}
    ),

    scheduled as (
        select
            *,
            case
                when step < 1
                then 0
                -- Until it is fully drawn, only its interest is sure to be due.
                when drawn_so_far between 1e-9 and 0.9 * amount and step <= 12
                then
                    (drawn_so_far - drawn)
                    * annual_rate
                    / 12
                    * case
                        when step > grace_months and months_between_payments = 1 then 1 else 0
                    end
                when
                    is_plain and (step <= term_months or term_months is null or start_month is null)
                then instalment
                else {{ payback.scheduled_payment("step") }}
            end as contract_due,
            coalesce(annual_rate / 12 * {{ payback.scheduled_balance("step") }}, 0) as interest_due
        from stepped
    ),

    -- Zero stands for the contract's own payments. Far more than those is paid by choice, unless
    -- more was drawn.
    kept as (
        select
            *,
            coalesce(
                {{ payback.carried("case when is_steady and paid >= 0.98 * interest_due then case when abs(paid - contract_due) > paid / 50 and (paid < 1.25 * contract_due or top_ups > 0 or contract_due <= 0) then paid else 0 end end") }},
                0
            ) as kept_to
        from scheduled {{ payback.account_windows() }}
    ),

    changed as (
        select
            *,
            abs(kept_to - lag(kept_to, 1, 0) over by_month) > kept_to / 50
            or (drawn > 0 and age > 0) as is_afresh
        from kept {{ payback.account_windows() }}
    )

select
    account_id,
    month_index,
    step,
    count(case when is_afresh then 1 end) over so_far as spell,
    paid,
    case
        when is_holiday or drawn > 0
        then 0
        when kept_to > 0
        then kept_to
        else round(contract_due, 6)
    end as due,
    instalment
from changed {{ payback.account_windows() }}
