-- One row per date and account that was open by then: what its statements up to that date show.
-- Whatever is learned at a date starts here, or from the ledger up to `seen_month`, with
-- `int_payback__known_statements` in its place. `is_reread` where a later statement has changed
-- what those months show.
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

    reread as (
        select
            known_at,
            account_id,
            max(month_index) as statement_month,
            max_by(balance, month_index) as balance,
            min(case when is_in_default then month_index end) as default_then,
            min(
                case
                    when balance <= 0 and coalesce(month_index >= first_use_month, true)
                    then month_index
                end
            ) as repaid_then,
            min(case when is_written_off then month_index end) as written_off_then
        from {{ ref("int_payback__known_statements") }}
        inner join {{ ref("int_payback__accounts") }} using (account_id)
        group by known_at, account_id
    ),

    seen as (
        select
            dates.*,
            accounts.*,
            reread.account_id is not null as has_known_statements,
            default_then,
            repaid_then,
            written_off_then,
            case
                when first_month <= date_month
                then coalesce(reread.statement_month, at_date.statement_month, accounts.last_month)
            end as seen_month,
            case
                when first_month <= date_month
                then coalesce(reread.balance, at_date.balance, last_balance)
            end as seen_balance
        from {{ ref("int_payback__accounts") }} as accounts
        inner join dates on is_now or coalesce(opened_month, first_month) <= date_month
        left join
            at_date
            on dates.known_at = at_date.known_at
            and accounts.account_id = at_date.account_id
        left join
            reread on dates.known_at = reread.known_at and accounts.account_id = reread.account_id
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
    {%- for event in ["first", "first_use"] %}
        case when {{ event }}_month <= date_month then {{ event }}_month end as {{ event }}_month,
    {%- endfor %}
    {%- for event in ["default", "repaid", "written_off"] %}
        case
            when has_known_statements
            then {{ event }}_then
            when {{ event }}_month <= date_month
            then {{ event }}_month
        end as {{ event }}_month,
    {%- endfor %}
    seen_month,
    is_history_incomplete and first_month <= date_month as is_history_incomplete,
    coalesce(seen_month < date_month and seen_balance > 0, false) as is_lost,
    has_known_statements
    or coalesce(seen_month < date_month and last_month > date_month, false)
    or (is_history_incomplete and first_month > date_month) as is_reread
from seen
