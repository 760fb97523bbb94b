-- The moves between arrears buckets from one month end to the next, added up twice in one pass: by
-- the month in which they ended, and by account, with those of the last twelve months apart.
with

    accounts as (select * from {{ ref("int_payback__accounts") }}),

    -- Without days past due, every debt of the product would be in the bucket `unknown`.
    reporting as (select distinct product from accounts where shows_arrears),

    placed as (
        select
            ledger.account_id,
            ledger.month_index,
            ledger.balance,
            accounts.product,
            accounts.book_last_month,
            case
                when ledger.month_index >= accounts.written_off_month
                then 'written_off'
                when ledger.balance <= 0
                then 'no_balance'
                when ledger.days_past_due is null
                then 'unknown'
                when ledger.days_past_due <= 0
                then 'current'
                when ledger.days_past_due < 30
                then '1-29'
                when ledger.days_past_due < 60
                then '30-59'
                when ledger.days_past_due < 90
                then '60-89'
                else '90+'
            end as bucket
        from {{ ref("int_payback__ledger") }} as ledger
        inner join accounts on ledger.account_id = accounts.account_id
        inner join reporting on accounts.product = reporting.product
    ),

    followed as (
        select *, lead(bucket) over (partition by account_id order by month_index) as next_bucket
        from placed
    ),

    moves as (
        select
            account_id,
            product,
            month_index + 1 as month_index,
            month_index >= book_last_month - 12 as is_recent,
            bucket as from_bucket,
            coalesce(
                next_bucket, case when bucket = 'no_balance' then 'closed' else 'unknown' end
            ) as to_bucket,
            greatest(balance, 0) as balance
        from followed
        where bucket != 'written_off' and month_index < book_last_month
    )

select
    product,
    month_index,
    account_id,
    is_recent,
    from_bucket,
    to_bucket,
    count(*) as accounts,
    sum(balance) as balance
from moves
group by
    grouping sets (
        (product, from_bucket, to_bucket, month_index),
        (product, from_bucket, to_bucket, account_id, is_recent)
    )
