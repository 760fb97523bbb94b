-- One row per account and month of a tape, with what was owed at its start and at its end.
-- `balance` is still the cell as it was read, and `closing` is what it means.
{{ config(materialized="ephemeral") }}
{%- set book = payback.loaded_book() %}
{%- set moved = payback.flows() + ["principal_paid"] %}

{% call payback.if_shape("tape") %}
with

    dated as ({{ payback.dated_rows(book) }}),

    terms as (select * from {{ ref("stg_payback__contracts") }}),

    openings as (
        select
            account_id,
            min(case when annual_rate > -1 then annual_rate end) / 12 as monthly_rate,
            min({{ payback.month_index("opened_on") }}) as opened_month
        from {{ ref("stg_payback__accounts_loaded") }}
        group by account_id
    ),

    endings as (
        select
            dated.*,
            openings.opened_month,
            cast(terms.lent as {{ book.money }}) as amount,
            terms.is_plain,
            {{ payback.contract_columns('terms') }},
            terms.term_months,
            terms.instalment,
            terms.annual_rate,
            coalesce(dated.current_rate, openings.monthly_rate) as monthly_rate,
            terms.account_id is not null as is_loan,
            {%- for amount in moved %}
                coalesce({{ amount }}, 0) != 0 {{ "or" if not loop.last }}
            {%- endfor %} as has_moved,
            coalesce(
                status in ('paid', 'written_off')
                or (status = 'default' and month_index = last_month),
                false
            ) as has_ended
        from dated
        left join terms using (account_id)
        left join openings using (account_id)
    ),

    judged as (
        select
            *,
            coalesce(sum(written_off) over whole, 0) as all_written_off,
            min(case when status = 'written_off' then month_index end) over whole as marked_month,
            max(case when balance is not null or has_moved then month_index end) over whole
            as last_known,
            max(case when month_index = first_owed then balance end) over whole as first_balance,
            min(month_index) over whole as first_row,
            -- Agencies hide a loan's balance in its first months, as a zero or an empty cell.
            {{ "purchases" not in book.columns }}
            and is_loan
            and coalesce(balance, 0) = 0
            and not bool_or(has_ended) over so_far
            and month_index >= coalesce(opened_month, month_index)
            and case
                when first_owed is not null
                then month_index < first_owed or (month_index < last_owed and not has_moved)
                else
                    amount > 0
                    and last_month - coalesce(opened_month, min(month_index) over whole) <= 12
                    and not bool_or(has_moved) over so_far
            end as is_hidden
        from endings {{ payback.account_windows() }}
    ),

    filled as (
        select
            *,
            case
                when month_index >= marked_month and all_written_off = 0
                then 0
                when status = 'paid' and month_index = last_month and balance > 0
                then 0
                when is_hidden and month_index > first_owed
                then null
                when is_hidden
                then
                    greatest(
                        {{ payback.cents(book, "coalesce(" ~ payback.scheduled_balance("greatest(month_index - coalesce(opened_month, first_row) - coalesce(days_past_due, 0) / 30, 0)") ~ ", amount)") }},
                        first_balance
                    )
                when balance is null and has_ended
                then 0
                else balance
            end as stated
        from judged
        -- Empty cells after the last month, and zeros before the opening, are no statements.
        where
            (is_hidden or has_ended or month_index <= coalesce(last_known, 0) or status is not null)
            and (
                coalesce(balance, 0) != 0
                or has_moved
                or coalesce(month_index >= opened_month, true)
            )
    ),

    carried as (
        select *, {{ payback.carried("stated") }} as last_stated
        from filled {{ payback.account_windows() }}
    ),

    closed as (
        select
            *,
            case
                when
                    stated is null
                    and coalesce(payments, 0) + coalesce(written_off, 0) >= last_stated
                then 0
                else coalesce(last_stated, 0)
            end as closing
        from carried
    ),

    stepped as (
        select
            *,
            lag(closing) over by_month as closing_before,
            lag(month_index) over by_month as month_before,
            min(month_index) over whole as first_month,
            max(case when closing > 0 then month_index end) over whole as last_owing,
            {{ "purchases" not in book.columns }}
            and coalesce(
                is_loan and amount > 0 and opened_month >= min(month_index) over whole - 1, false
            ) as starts_at_amount
        from closed {{ payback.account_windows() }}
    )

select
    *,
    case when starts_at_amount and month_before is null then amount end as drawn,
    case
        when month_before is not null
        then closing_before
        when starts_at_amount
        then amount
        -- The first row of an older account has only its own flows to go by.
        else
            greatest(
                greatest(closing, balance)
                + coalesce(written_off, 0)
                - coalesce(purchases, 0)
                + coalesce(
                    principal_paid,
                    {{ payback.cents(book, "payments - coalesce(fees, 0) - coalesce(interest, (balance + payments) * monthly_rate / (1 + monthly_rate), 0)") }},
                    0
                ),
                0
            )
    end as opening,
    case
        when month_before is not null
        then month_index - month_before
        when opened_month >= month_index - 1
        then greatest(month_index - opened_month, 0)
        when coalesce(payments, principal_paid) is not null
        then 1
        else 0
    end as months_since
from stepped
{% endcall %}
