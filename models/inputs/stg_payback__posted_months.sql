-- One row per account and month of a book of postings: their sums, with the balance and the arrears
-- that they leave.
{{ config(materialized="ephemeral") }}
{%- set book = payback.loaded_book() %}
{%- set flows = payback.posting_flows() %}

{% call payback.if_shape("transactions") %}
with

    terms as (
        select
            account_id,
            coalesce(contracts.opened_month, accounts.opened_month) as opened_month,
            cast(lent as {{ book.money }}) as amount,
            contracts.account_id is not null as is_loan,
            term_months,
            monthly_rate,
            instalment,
            repayment
        from
            (
                select account_id, min({{ payback.month_index("opened_on") }}) as opened_month
                from {{ ref("stg_payback__accounts_loaded") }}
                where found_origin is null
                group by account_id
            ) as accounts
        left join {{ ref("stg_payback__contracts") }} as contracts using (account_id)
    ),

    posted as (select * from {{ ref("stg_payback__written_months") }}),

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
            case when calendar.month_index = start_month then drawn end as derived_purchases,
            arrears.days_late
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
        left join
            {{ ref("stg_payback__arrears") }} as arrears
            on accounts.account_id = arrears.account_id
            and calendar.month_index = arrears.month_index
    ),

    aged as (
        select
            *,
            coalesce(purchases, derived_purchases, 0)
            + coalesce(interest, 0)
            + coalesce(fees, 0)
            - coalesce(payments, 0)
            - coalesce(written_off, 0) as moved,
            sum(coalesce(payments, 0) + coalesce(written_off, 0)) over whole < amount as is_unpaid
        from months {{ payback.account_windows() }}
    ),

    -- Interest that is not posted is charged by the contract, until the loan is in default.
    rated as (
        select
            *,
            case
                when
                    accrues
                    and coalesce(days_late, 0) < {{ payback.setting("default_days") }}
                    and repayment != 'flat'
                then ln(1 + monthly_rate)
                else 0
            end as log_growth,
            case
                when
                    accrues
                    and coalesce(days_late, 0) < {{ payback.setting("default_days") }}
                    and repayment = 'flat'
                    and month_index - start_month between 1 and term_months
                    and (month_index <= last_movement or is_unpaid)
                then amount * monthly_rate
                else 0
            end as flat_interest
        from aged
    ),

    grown as (
        select *, exp(sum(log_growth) over so_far) as growth
        from rated {{ payback.account_windows() }}
    ),

    owing as (
        select
            *,
            case
                when accrues
                then
                    {{ payback.cents(book, "growth * sum((moved + flat_interest) / growth) over so_far") }}
                else cast(sum(moved) over so_far as {{ book.money }})
            end as owed
        from grown {{ payback.account_windows() }}
    ),

    remainders as (
        select
            *,
            max(case when month_index = last_movement then owed end) over whole as remainder,
            max(case when month_index = last_movement then written_off end) over whole
            as last_write_off,
            coalesce(amount, max(owed) over whole) / 100 as trivial_amount
        from owing {{ payback.account_windows() }}
    ),

    settled as (
        select
            *,
            case
                when not is_loan or month_index < last_movement
                then owed
                -- One instalment of a long loan is under 1% of it too, and is still to be paid.
                when
                    abs(remainder) < trivial_amount
                    and (
                        last_movement >= start_month + term_months
                        or coalesce(2 * remainder < instalment, true)
                    )
                then case when accrues then 0 else owed - remainder end
                -- A write-off that leaves only derived interest takes that back.
                when accrues and remainder < last_write_off / 2
                then 0
                when accrues and remainder < 0
                then remainder
                else owed
            end as balance
        from remainders
    ),

    charged as (
        select
            *,
            case
                when accrues then balance - coalesce(lag(balance) over by_month, 0) - moved
            end as derived_interest
        from settled {{ payback.account_windows() }}
    )

select
    account_id,
    month_index,
    balance,
    coalesce(purchases, derived_purchases) as purchases,
    coalesce(payments, 0) as payments,
    coalesce(interest, derived_interest) as interest,
    {%- for flow in ["fees", "commission", "costs", "written_off", "recovered"] %}
        {{ flow }},
    {%- endfor %}
    null as cash_advances,
    null as minimum_due,
    case
        when days_late is not null and balance <= 0 and coalesce(written_off, 0) <= 0
        then 0
        else days_late
    end as days_past_due,
    null as block_code,
    balance as derived_balance,
    derived_purchases,
    derived_interest,
    {%- for flow in ["payments", "costs", "written_off", "recovered"] %}
        0 as derived_{{ flow }},
    {%- endfor %}
    days_late is not null as is_aged
from charged
-- A card stays open without a balance. A loan does not, nor does an unknown account.
where
    month_index <= last_posting
    or (is_loan is not null and (balance > 0 or (not is_loan and last_write_off is null)))
{% endcall %}
