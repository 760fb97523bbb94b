-- One row per product and calendar month: the whole book's statements, whatever `payback_product`
-- is.
{{ payback.mart() }}

with

    months as (
        select
            product,
            month_index,
            sum(balance) as balance,
            sum(purchases) as purchases,
            sum(interest + fees + commission) as revenue,
            sum(costs) as costs,
            sum(written_off) as written_off,
            sum(recovered) as recovered
        from {{ ref("int_payback__ledger") }}
        inner join
            (select account_id, product from {{ ref("int_payback__accounts") }}) as accounts using (
                account_id
            )
        group by product, month_index
    ),

    seen as (
        select *, {{ payback.shows_profit("after_losses") }} as shows_profit
        from {{ ref("int_payback__visibility") }}
    )

select
    product,
    {{ payback.month_start("month_index") }} as month,
    cast(balance as double) as balance,
    cast(purchases as double) as purchases,
    cast(case when shows_income then revenue end as double) as revenue,
    cast(costs as double) as costs,
    cast(case when shows_losses then written_off end as double) as written_off,
    cast(case when shows_losses or recovered != 0 then recovered end as double) as recovered,
    cast(
        case when shows_profit then revenue - costs - written_off + recovered end as double
    ) as profit
from months
cross join seen
