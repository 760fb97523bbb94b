-- One row per payoff or write-off that is not what it seems. docs/methods.md has the rules. The
-- debt `carried` was still owed from `month_index` until `undone_month`, and `moved_…` is the part
-- of the posting that a negative one cancels then.
-- A payoff whose payment was posted late has no `event`.
-- depends_on: {{ ref("int_payback__input_gate") }}
with

    given as (
        select
            bool_or(column_name = 'purchases') as has_purchases,
            bool_or(column_name = 'payments') as has_payments
        from {{ ref("stg_payback__input_columns") }}
        where input = 'statements'
    ),

    endings as (
        select
            endings.*,
            given.*,
            accounts.product = 'instalment' as is_loan,
            endings.owed_before
            - endings.payments
            - greatest(endings.written_off_so_far, 0) as unexplained
        from {{ ref("int_payback__ending_statements") }} as endings
        inner join
            {{ ref("stg_payback__accounts") }} as accounts
            on endings.account_id = accounts.account_id
        cross join given
    ),

    judged as (
        select
            *,
            -- On a card, new charges that the book does not itemise could pass for returned debt.
            balance <= 0
            and returned_debt > trivial_amount
            and (
                is_loan
                or returned_payments < 0
                or (has_purchases and 2 * returned_debt >= owed_before and owed_before > 0)
            ) as has_returned,
            -- In loan totals a balance ends only because the lender's status says so.
            {{ payback.loaded_book().shape != "loan_totals" }}
            and is_loan
            and has_payments
            and balance <= 0
            and 2 * unexplained > owed_before
            and unexplained > trivial_amount as is_unexplained
        from endings
    ),

    named as (
        select
            *,
            case
                when
                    written_off > 0
                    and written_off + undone_written_off <= least(trivial_amount, written_off / 2)
                then 'write_off_undone'
                when
                    has_returned
                    and written_off > trivial_amount
                    and 2 * returned_debt > written_off
                then 'write_off_returned'
                when has_returned and written_off <= trivial_amount
                then 'payoff_reversed'
                when is_unexplained and 2 * posted_written_off >= unexplained
                then 'written_off_later'
                when is_unexplained and 2 * (unexplained - paid_later) > owed_before
                then 'debt_vanishes'
                when written_off > 0 and written_off <= trivial_amount and not has_been_in_default
                then 'trivial_write_off'
            end as event
        from judged
    )

select
    account_id,
    month_index,
    event,
    case
        event
        when 'write_off_undone'
        then undone_month_index
        when 'written_off_later'
        then posted_month_index
        when 'debt_vanishes'
        then month_index + 1
        when 'trivial_write_off'
        then month_index
        else returned_month
    end as undone_month,
    case
        when event = 'write_off_undone'
        then least(written_off, - undone_written_off)
        when event in ('written_off_later', 'debt_vanishes')
        then unexplained
        when event = 'trivial_write_off'
        then written_off
        else returned_debt
    end as carried,
    case
        when event = 'write_off_undone' then least(written_off, - undone_written_off) else 0
    end as moved_write_off,
    case
        when event = 'payoff_reversed' then greatest(least(payments, - returned_payments), 0) else 0
    end as moved_payment,
    event in ('write_off_undone', 'write_off_returned')
    or (written_off <= trivial_amount and not has_been_in_default) as is_no_loss,
    -- A last statement that shows the default is kept, or the default would go with it.
    case
        when event = 'debt_vanishes' and days_past_due >= {{ payback.setting("default_days") }}
        then month_index + 1
        when event = 'debt_vanishes'
        then month_index
    end as unseen_from,
    -- What it seemed before its later statements came, for the backtests.
    written_off > 0 and written_off <= trivial_amount and not has_been_in_default as is_trivial,
    case when is_unexplained then unexplained - owed_before / 2 end as payments_awaited
from named
where event is not null or is_unexplained
