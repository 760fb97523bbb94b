-- One row per account: what it has earned so far, after the cost of the money lent, discounted to
-- its first month of use at that month's hurdle rate. What it still owes is taken at par. An
-- account whose history is incomplete has no value, since its first months are unknown. Nor has
-- any where the hurdle rate is not known, or the statements show no income.
{%- set horizon = payback.setting("horizon_months") %}
with

    accounts as (
        select
            accounts.*,
            rates.monthly_hurdle,
            accounts.book_last_month - accounts.first_use_month + 1 as age_months
        from {{ ref("int_payback__accounts") }} as accounts
        cross join {{ ref("int_payback__visibility") }} as seen
        left join
            {{ ref("int_payback__hurdle_rates") }} as rates
            on coalesce(accounts.first_use_month, accounts.first_month, accounts.book_last_month)
            = rates.month_index
            and seen.shows_income
    ),

    months as (
        select
            ledger.*,
            accounts.monthly_hurdle,
            accounts.product = 'instalment'
            or ledger.month_index < accounts.first_use_month + {{ horizon }} as is_in_horizon,
            coalesce(greatest(ledger.month_index - accounts.first_use_month, 0), 0) as months_used,
            coalesce(
                lag(ledger.balance) over (
                    partition by ledger.account_id order by ledger.month_index
                ),
                case when opened_month < first_month then greatest(brought_forward, 0) else 0 end
            ) as opening_balance
        from {{ ref("int_payback__ledger") }} as ledger
        inner join accounts on ledger.account_id = accounts.account_id
        where not accounts.is_history_incomplete
    ),

    discounted as (
        select
            *,
            {{ payback.value_added("monthly_hurdle") }}
            / power(1 + monthly_hurdle, months_used) as value_added
        from months
    ),

    sums as (
        select
            account_id,
            {{ payback.exact_sum("value_added") }} as realised_value,
            {{ payback.exact_sum("case when coalesce(is_in_horizon, true) then value_added else 0 * value_added end") }}
            as value_in_horizon,
            {{ payback.exact_sum("case when month_index <= last_whole_month then value_added else 0 * value_added end") }}
            as value_at_month_end,
            sum(case when is_in_horizon and balance > 0 then balance else 0 end) as balances,
            sum(greatest(purchases, 0)) as purchases
        from discounted
        cross join (select last_whole_month from {{ ref("stg_payback__book") }}) as book
        group by account_id
    )

select
    accounts.account_id,
    accounts.product,
    case
        when accounts.product = 'instalment'
        then coalesce(cast(accounts.amount as double), accounts.first_purchase)
        when not accounts.is_history_incomplete
        then
            coalesce({{ payback.divide("sums.balances", "least(age_months, " ~ horizon ~ ")") }}, 0)
    end as lent,
    case
        when accounts.product = 'instalment'
        then coalesce(cast(accounts.amount as double), accounts.first_purchase)
        else greatest(cast(sums.purchases as double), cast(accounts.last_balance as double), 0)
    end as paid_out,
    -- A card without statements was never used. A loan without them cannot be judged.
    case
        when accounts.product = 'revolving' and accounts.first_month is null
        then 0 * accounts.monthly_hurdle
        else sums.realised_value
    end as realised_value,
    -- A card is projected only to the horizon, and this is its value over the same months.
    case
        when accounts.product = 'revolving' and accounts.first_month is null
        then 0 * accounts.monthly_hurdle
        else sums.value_in_horizon
    end as realised_value_in_horizon,
    sums.value_at_month_end,
    accounts.age_months,
    accounts.monthly_hurdle,
    coalesce(
        accounts.last_balance <= 0
        and (
            accounts.is_closed
            or accounts.written_off_month is not null
            or (accounts.product = 'instalment' and accounts.first_use_month is not null)
        ),
        false
    ) as has_ended,
    cast(greatest(coalesce(accounts.last_balance, 0), 0) as double) as open_balance,
    accounts.default_month is not null as has_defaulted
from accounts
left join sums on accounts.account_id = sums.account_id
