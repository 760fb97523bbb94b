-- One row per band, product, period and move between arrears buckets: `roll_rates` by attribute.
{{ payback.mart() }}

with

    moves as (
        select subjects.subject_id, account_moves.*
        from {{ ref("int_payback__moves") }} as account_moves
        inner join
            {{ ref("int_payback__subjects") }} as subjects
            on account_moves.account_id = subjects.account_id
            and subjects.applies_at is null
    ),

    by_band as (
        select
            band_id,
            product,
            is_recent,
            from_bucket,
            to_bucket,
            sum(accounts) as accounts,
            sum(balance) as balance
        from moves
        inner join {{ ref("int_payback__account_bands") }} using (subject_id)
        group by band_id, product, is_recent, from_bucket, to_bucket
    ),

    totals as (
        select
            band_id,
            product,
            period,
            from_bucket,
            to_bucket,
            sum(accounts) as accounts,
            sum(balance) as balance
        from by_band
        inner join
            (values ('all'), ('last_12_months')) as periods(period) on period = 'all' or is_recent
        group by band_id, product, period, from_bucket, to_bucket
    )

select
    attribute,
    band,
    product,
    period,
    from_bucket,
    to_bucket,
    band_order,
    cast(accounts as bigint) as accounts,
    cast(balance as double) as balance,
    {{ payback.divide("totals.accounts", "sum(totals.accounts) over same_start") }} as roll_rate,
    {{ payback.divide("totals.balance", "sum(totals.balance) over same_start") }}
    as balance_roll_rate,
    attribute = 'all' as is_total
from totals
inner join ({{ payback.bands() }}) as bands using (band_id)
window same_start as (partition by band_id, product, period, from_bucket)
