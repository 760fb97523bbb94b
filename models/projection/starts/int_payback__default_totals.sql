-- One row per date and product: what had become of the training accounts' defaults by then.
select
    known_at,
    population,
    cast(sum(written_off) as double) as written_off,
    cast(sum(recovered) as double) as recovered,
    cast(sum(case when is_in_default then interest + fees else 0 end) as double) as accrued,
    cast(
        sum(case when is_in_default then greatest(balance, 0) else 0 end) as double
    ) as months_owed,
    cast(
        sum(
            case
                when is_in_default and month_index = date_month then greatest(balance, 0) else 0
            end
        ) as double
    ) as still_owed
from {{ ref("int_payback__ledger") }} as ledger
inner join
    {{ ref("int_payback__outlook_accounts") }} as contracts
    on ledger.account_id = contracts.account_id
inner join
    {{ ref("int_payback__outlook_dates") }} as dates on ledger.month_index <= dates.date_month
where is_training and (is_in_default or written_off != 0 or recovered != 0)
group by known_at, population
