-- One row per product, period and move between arrears buckets from one month end to the next.
{{ payback.mart() }}

with

    moves as (select * from {{ ref("int_payback__moves") }} where account_id is null),

    totals as (
        select
            product,
            month_index,
            from_bucket,
            to_bucket,
            sum(accounts) as accounts,
            sum(balance) as balance
        from moves
        group by
            grouping sets (
                (product, month_index, from_bucket, to_bucket), (product, from_bucket, to_bucket)
            )
    )

select
    product,
    coalesce({{ payback.month_label(payback.month_start("month_index")) }}, 'all') as period,
    from_bucket,
    to_bucket,
    {{ payback.month_start("month_index") }} as month,
    cast(accounts as bigint) as accounts,
    cast(balance as double) as balance,
    {{ payback.divide("accounts", "sum(accounts) over same_start") }} as roll_rate,
    {{ payback.divide("totals.balance", "sum(totals.balance) over same_start") }}
    as balance_roll_rate,
    month_index is null as is_total
from totals
window same_start as (partition by product, month_index, from_bucket)
