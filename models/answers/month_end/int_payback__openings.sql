-- One row per account and scenario that had a provision a month ago: what it opens at. For
-- `weighted` that is what was booked, if last month is closed. Otherwise it is worked out again.
{{ payback.stop_on_input_errors(ref("int_payback__close_problems")) }}

with

    closed as (
        select closed.*
        from {{ ref("stg_payback__closed") }} as closed
        inner join
            {{ ref("stg_payback__book") }} as book on closed.month_index = book.last_whole_month - 1
    )

select
    'weighted' as scenario,
    account_id,
    stage,
    balance,
    provision,
    closed.overlay,
    statements_digest,
    true as is_booked
from closed
where kind = 'account'
union all
select
    scenario,
    account_id,
    stage,
    cast(balance as decimal(28, 2)) as balance,
    provision,
    0 as overlay,
    {{ payback.to_text("null") }} as statements_digest,
    false as is_booked
from {{ ref("int_payback__account_provisions") }}
where months_ago = 1 and (scenario != 'weighted' or not exists (select 1 from closed))
