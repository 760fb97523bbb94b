-- One row per loan and month of a book that gives no arrears: how late the loan is. Payments settle
-- the oldest due first, and it is 30 days late for each month since the oldest that is wholly
-- unpaid.
{%- set book = payback.loaded_book() %}
{%- if "found_no_arrears" in book.columns or not execute %}
    with

        totals as (
            select
                *,
                sum(cast(paid as decimal(28, 6))) over so_far as all_paid,
                sum(cast(due as decimal(28, 6))) over so_far as all_due
            from {{ ref("stg_payback__dues") }}
            window
                so_far as (
                    partition by account_id, spell
                    order by month_index
                    rows between unbounded preceding and current row
                )
        ),

        -- Dues and payments stand in one line, by their running totals. A fiftieth of an instalment
        -- allows for rounding.
        line as (
            select
                account_id,
                spell,
                month_index,
                step,
                true as is_due,
                all_due - 0.98 * least(due, instalment) as place
            from totals
            where due > 0.005
            union all
            select account_id, spell, month_index, step, false as is_due, all_paid as place
            from totals
        ),

        aged as (
            select
                *,
                min(case when is_due then step end) over (
                    partition by account_id, spell
                    order by place desc, is_due asc
                    rows between unbounded preceding and current row
                ) as oldest_unpaid
            from line
        )

    select
        account_id,
        month_index,
        cast(30 * greatest(coalesce(step + 1 - oldest_unpaid, 0), 0) as integer) as days_late
    from aged
    where not is_due
{%- else %}
    select {{ payback.to_text("null") }} as account_id, 0 as month_index, 0 as days_late where false
{%- endif %}
