-- One row per backtest date and statement up to it, as it read then, of the few accounts with a
-- payoff or write-off that only a later statement explains. Other accounts read as in the ledger.
with

    dates as (select * from {{ ref("int_payback__dates") }} where known_at != 'now'),

    posted as (select * from {{ ref("stg_payback__statements") }}),

    endings as (
        select
            dates.known_at,
            dates.last_month,
            events.account_id,
            events.month_index,
            events.is_trivial,
            events.event is not null as is_undone_later,
            coalesce(
                sum(
                    case
                        when posted.month_index > events.month_index then posted.payments else 0
                    end
                )
                < events.payments_awaited,
                false
            ) as has_vanished
        from {{ ref("int_payback__ledger_events") }} as events
        inner join
            dates
            on events.month_index <= dates.last_month
            and (events.event is null or events.undone_month > dates.last_month)
        inner join
            posted
            on events.account_id = posted.account_id
            and posted.month_index between events.month_index and dates.last_month
        where events.event is null or events.event != 'debt_vanishes'
        group by
            dates.known_at,
            dates.last_month,
            events.account_id,
            events.month_index,
            events.is_trivial,
            events.event is not null,
            events.payments_awaited
    ),

    pending as (
        select
            known_at,
            last_month,
            account_id,
            min(month_index) as ending_month,
            min_by(is_trivial, month_index) as is_trivial,
            min_by(has_vanished, month_index) as has_vanished
        from endings
        where is_undone_later or has_vanished
        group by known_at, last_month, account_id
    ),

    -- From its ending on, an account reads as it was posted.
    reread as (
        select
            pending.*,
            ledger.month_index,
            {%- for amount in ["balance", "payments", "written_off"] %}
                case
                    when ledger.month_index < ending_month
                    then ledger.{{ amount }}
                    else posted.{{ amount }}
                end as {{ amount }},
            {%- endfor %}
            case
                when ledger.month_index < ending_month
                then ledger.is_written_off
                else
                    posted.written_off > 0
                    and not (is_trivial and ledger.month_index = ending_month)
            end as is_written_off,
            coalesce(
                posted.days_past_due >= {{ payback.setting("default_days") }}, false
            ) as is_late
        from pending
        inner join
            {{ ref("int_payback__statements") }} as ledger
            on pending.account_id = ledger.account_id
            and pending.last_month >= ledger.month_index
        inner join
            posted
            on ledger.account_id = posted.account_id
            and ledger.month_index = posted.month_index
        where not ledger.is_unseen
    ),

    -- A debt that vanishes is lost from sight, after a last statement that shows its default.
    seen as (
        select *, has_vanished and month_index = ending_month as is_last
        from reread
        where
            not has_vanished
            or month_index < ending_month
            or (month_index = ending_month and is_late)
    )

select
    known_at,
    account_id,
    month_index,
    case
        when is_last then (lag(balance) over by_month) - payments - written_off else balance
    end as balance,
    lag(balance) over by_month as last_balance,
    payments,
    written_off,
    is_written_off,
    is_late or is_written_off as is_in_default
from seen
window by_month as (partition by known_at, account_id order by month_index)
