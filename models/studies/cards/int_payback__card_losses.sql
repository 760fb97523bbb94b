-- One row: the share of what bad cards owed at default that was lost. It reads those that defaulted
-- at least a year before the book ends, and counts debt that is still in default as lost.
{{ config(materialized="view") }}

with

    defaults as (
        select windows.account_id, windows.default_month, accounts.last_month
        from {{ ref("int_payback__card_windows") }} as windows
        inner join
            {{ ref("int_payback__accounts") }} as accounts
            on windows.account_id = accounts.account_id
        where windows.status = 'labelled' and windows.default_month <= accounts.book_last_month - 12
    ),

    totals as (
        select
            count(distinct defaults.account_id) as cards,
            sum(ledger.written_off) as written_off,
            sum(ledger.recovered) as recovered,
            sum(
                case
                    when ledger.month_index = defaults.default_month
                    then greatest(ledger.balance, 0) + ledger.written_off
                    else 0
                end
            ) as owed,
            sum(
                case
                    when ledger.month_index = defaults.last_month and ledger.is_in_default
                    then greatest(ledger.balance, 0)
                    else 0
                end
            ) as still_owed
        from defaults
        inner join
            {{ ref("int_payback__ledger") }} as ledger
            on defaults.account_id = ledger.account_id
            and defaults.default_month <= ledger.month_index
    )

select
    -- A book without write-offs does not record its losses, which is not to say that it has none.
    case
        when cards >= 30 and written_off > 0 and owed > 0
        then
            least(
                greatest({{ payback.divide("written_off - recovered + still_owed", "owed") }}, 0), 1
            )
    end as loss_given_default
from totals
