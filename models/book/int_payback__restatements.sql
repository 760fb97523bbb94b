-- One row per statement that a ledger event changes, with the changes. An account's flows add up as
-- they did before.
{%- set money = payback.money_type() %}
with

    changes as (
        select
            statements.account_id,
            statements.month_index,
            case
                when statements.month_index < events.undone_month then events.carried else 0
            end as carried,
            case
                statements.month_index
                when events.month_index
                then -1
                when events.undone_month
                then 1
                else 0
            end as direction,
            events.moved_payment,
            events.moved_write_off,
            events.is_no_loss and statements.month_index = events.month_index as is_no_loss,
            coalesce(statements.month_index >= events.unseen_from, false) as is_unseen
        from {{ ref("stg_payback__statements") }} as statements
        inner join
            {{ ref("int_payback__ledger_events") }} as events
            on statements.account_id = events.account_id
            and statements.month_index >= events.month_index
        where
            events.event is not null
            and (statements.month_index <= events.undone_month or events.unseen_from is not null)
    )

select
    account_id,
    month_index,
    cast(case when bool_or(is_unseen) then 0 else max(carried) end as {{ money }}) as carried,
    cast(sum(direction * moved_payment) as {{ money }}) as payments,
    cast(sum(direction * moved_write_off) as {{ money }}) as written_off,
    bool_or(is_no_loss) as is_no_loss,
    bool_or(is_unseen) as is_unseen
from changes
group by account_id, month_index
