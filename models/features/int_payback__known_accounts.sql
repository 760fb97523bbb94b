-- One row per date and account that was open by then: what its statements up to that date show.
-- Whatever is learned at a date starts here, or from the ledger up to `seen_month`.
with

    dates as (
        select known_at, last_month as date_month, known_at = 'now' as is_now
        from {{ ref("int_payback__dates") }}
    ),

    -- A month without a statement was not yet known to be a gap: the statements had stopped.
    at_date as (
        select dates.known_at, ledger.account_id, ledger.statement_month, ledger.balance
        from {{ ref("int_payback__ledger") }} as ledger
        inner join dates on ledger.month_index = dates.date_month and not dates.is_now
    ),

    seen as (
        select
            dates.*,
            accounts.*,
            case
                when first_month <= date_month
                then coalesce(at_date.statement_month, accounts.last_month)
            end as seen_month,
            case
                when first_month <= date_month then coalesce(at_date.balance, last_balance)
            end as seen_balance
        from {{ ref("int_payback__accounts") }} as accounts
        inner join dates on is_now or coalesce(opened_month, first_month) <= date_month
        left join
            at_date
            on dates.known_at = at_date.known_at
            and accounts.account_id = at_date.account_id
    )

select
    known_at,
    date_month,
    account_id,
    customer_id,
    product,
    opened_month,
    account_number,
    is_profit_product,
    {%- for event in ["first", "first_use", "default", "repaid", "written_off"] %}
        case when {{ event }}_month <= date_month then {{ event }}_month end as {{ event }}_month,
    {%- endfor %}
    seen_month,
    is_history_incomplete and first_month <= date_month as is_history_incomplete,
    coalesce(seen_month < date_month and seen_balance > 0, false) as is_lost
from seen
