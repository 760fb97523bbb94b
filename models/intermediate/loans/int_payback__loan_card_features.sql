-- One row per loan whose holder has card statements for the twelve months before it opened: paper
-- 4's 259 features and its four on arrears and blocks. Nothing from the opening month on is read.
with

    accounts as (select * from {{ ref("int_payback__accounts") }}),

    ledger as (select * from {{ ref("int_payback__ledger") }}),

    -- The thirteenth month is read only for the twelfth's previous minimum due.
    card_statements as (
        select
            loans.account_id as loan_id,
            loans.opened_month - ledger.month_index as months_before,
            ledger.*,
            case when cards.is_history_incomplete then cards.brought_forward else 0 end as old_debt
        from {{ ref("int_payback__loans_to_score") }} as loans
        inner join accounts as cards on loans.customer_id = cards.customer_id
        inner join
            ledger
            on cards.account_id = ledger.account_id
            and loans.opened_month - ledger.month_index between 1 and 13
        where cards.product = 'revolving'
    ),

    with_previous as (
        select
            loan_id,
            months_before,
            coalesce(previous_balance, old_debt) as previous_balance,
            purchases,
            cash_advances,
            balance,
            payments,
            minimum_due,
            lag(minimum_due) over (
                partition by loan_id, account_id order by month_index
            ) as previous_minimum_due,
            days_past_due,
            block_code,
            min(case when has_statement then months_before end) over (
                partition by loan_id, account_id
            ) as latest_statement
        from card_statements
    ),

    -- A gap that only a statement after the loan closes was not yet known to be a gap.
    card_year as (
        select
            loan_id as account_id,
            {%- for item in payback.card_items() %}
                {%- for months_before in range(1, 13) %}
                    cast(
                        coalesce(
                            sum(case when months_before = {{ months_before }} then {{ item }} end),
                            0
                        ) as double
                    ) as {{ item }}_{{ months_before }},
                {%- endfor %}
            {%- endfor %}
            min(case when days_past_due > 0 then months_before end) as last_overdue,
            min(case when trim(block_code) <> '' then months_before end) as last_blocked
        from with_previous
        where months_before between latest_statement and 12
        group by loan_id
        having count(distinct months_before) = 12
    )

select
    account_id,
    {%- for name, formula in payback.card_features().items() %}
        {{ formula }} as {{ name }},
    {%- endfor %}
    case when last_overdue is null then 0 else 1 end as card_overdue,
    coalesce(last_overdue, 13) as card_months_since_overdue,
    case when last_blocked is null then 0 else 1 end as card_blocked,
    coalesce(last_blocked, 13) as card_months_since_blocked
from card_year
