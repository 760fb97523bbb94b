-- One row per account: its terms and contract, and the facts of its statements. Models that need
-- only these read them here, and not from the statements.
with

    accounts as (select * from {{ ref("stg_payback__accounts") }}),

    spans as (
        select account_id, first_month, first_use_month, brought_forward
        from {{ ref("stg_payback__account_spans") }}
    ),

    contracts as (
        select
            account_id,
            {%- for name in payback.plain_contract() %}
                {{ name }} as contract_{{ name }},
            {%- endfor %}
            case when source in ('given', 'none') then source else 'found' end as contract_source,
            start_month as schedule_start,
            instalment
        from {{ ref("stg_payback__contracts") }}
    ),

    book as (select max(month_index) as book_last_month from {{ ref("int_payback__calendar") }}),

    statements as (
        select statements.*, spans.first_month, spans.first_use_month
        from {{ ref("int_payback__statements") }} as statements
        inner join spans on statements.account_id = spans.account_id
        where not statements.is_unseen
    ),

    facts as (
        select
            account_id,
            count(*) as statements,
            max(month_index) as last_month,
            max_by(balance, month_index) as last_balance,
            min(case when is_written_off then month_index end) as written_off_month,
            not bool_or(balance > 0 or payments > 0 or written_off > 0)
            or bool_or(
                month_index = first_month
                and coalesce(days_past_due > {{ payback.setting("default_days") }} + 30, false)
            ) as starts_ended,
            max(
                case when month_index = first_use_month and purchases > 0 then purchases end
            ) as first_drawing,
            max(case when month_index = first_use_month then balance end) as first_balance,
            max(case when month_index = first_use_month then fees end) as first_fees,
            min(case when is_in_default then month_index end) as default_month,
            -- Statements from before the money was drawn show no balance, but repay nothing.
            min(
                case
                    when balance <= 0 and coalesce(month_index >= first_use_month, true)
                    then month_index
                end
            ) as repaid_month,
            sum(written_off - recovered) as net_loss,
            sum(costs - fees - commission) as net_cost,
            count(days_past_due) > 0 as shows_arrears
        from statements
        group by account_id
    ),

    given as (
        select count(*) > 0 as has_purchases
        from {{ ref("stg_payback__input_columns") }}
        where input = 'statements' and column_name = 'purchases'
    ),

    joined as (
        select
            *,
            -- Debt on a first statement is a new loan only if the account opened that month or the
            -- last.
            coalesce(
                brought_forward > 0.005
                and (opened_month is null or opened_month < first_month - 1),
                false
            ) as is_history_incomplete
        from accounts
        left join spans using (account_id)
        left join facts using (account_id)
        left join contracts using (account_id)
        cross join book
    )

select
    account_id,
    customer_id,
    product,
    opened_on,
    opened_month,
    credit_limit,
    collateral_value,
    amount,
    term_months,
    annual_rate,
    {%- for name, plain in payback.plain_contract().items() %}
        coalesce(contract_{{ name }}, {{ plain }}) as {{ name }},
    {%- endfor %}
    contract_source,
    schedule_start,
    instalment,
    -- The loan's amount stands in for a first purchase that is not seen.
    coalesce(
        cast(case when not is_history_incomplete then first_drawing end as double),
        amount,
        cast(case when not is_history_incomplete then first_balance end as double)
    ) as first_purchase,
    case
        when not is_history_incomplete and first_fees > 0 then first_fees else 0
    end as opening_fee,
    statements,
    first_month,
    last_month,
    first_use_month,
    default_month,
    repaid_month,
    written_off_month,
    brought_forward,
    last_balance,
    net_loss,
    net_cost,
    shows_arrears,
    book_last_month,
    row_number() over (
        partition by customer_id
        order by
            first_use_month nulls last, opened_on nulls last, first_month nulls last, account_id
    ) as account_number,
    '{{ payback.setting("product") }}' in ('all', product) as is_profit_product,
    is_history_incomplete,
    -- Without a date, an account opened with its first drawing, if the statements show one.
    coalesce(
        opened_month, case when has_purchases and not is_history_incomplete then first_use_month end
    ) as vintage_month,
    coalesce(starts_ended and opened_month < first_month, false) as had_ended_when_first_seen,
    coalesce(last_month < book_last_month and last_balance > 0, false) as is_lost,
    last_month < book_last_month and last_balance <= 0 as is_closed
from joined
cross join given
