-- One row per date, training account of a value model and month that was known then. Its months up
-- to the one in which it left are `performing`, and those from a default on are its `workout`.
-- A holiday is no month.
{{ config(materialized="view") }}

with

    spells as {{ payback.computed_first() }} (
        select
            spells.*,
            members.member_id,
            accounts.brought_forward,
            accounts.amount,
            accounts.term_months,
            accounts.first_purchase,
            accounts.annual_rate,
            {{ payback.contract_columns('accounts') }}
        from {{ ref("int_payback__value_spells") }} as spells
        inner join
            {{ ref("int_payback__populations") }} as members
            on spells.known_at = members.known_at
            and spells.population = members.population
            and spells.account_id = members.account_id
        inner join
            {{ ref("int_payback__accounts") }} as accounts
            on spells.account_id = accounts.account_id
        where members.is_training
    ),

    ledger as (
        select
            *,
            lag(balance) over (partition by account_id order by month_index) as last_balance,
            holidays.account_id is not null as is_holiday,
            count(holidays.account_id) over (
                partition by account_id
                order by month_index
                rows between unbounded preceding and current row
            ) as skipped
        from {{ ref("int_payback__ledger") }}
        left join
            (
                select account_id, month_index
                from {{ ref("int_payback__loan_changes") }}
                where change = 'holiday'
            ) as holidays using (account_id, month_index)
    ),

    known as (
        select
            spells.*,
            ledger.month_index,
            ledger.is_holiday,
            ledger.skipped,
            ledger.statement_month,
            ledger.has_statement,
            ledger.minimum_due,
            ledger.days_past_due,
            {%- for column in ["balance", "last_balance", "is_in_default"] + payback.flows() %}
                {%- if column in ["balance", "last_balance", "is_in_default", "payments", "written_off"] %}
                    coalesce(reread.{{ column }}, ledger.{{ column }}) as {{ column }}
                {%- else %} ledger.{{ column }}
                {%- endif %} {{ "," if not loop.last }}
            {%- endfor %}
        from ledger
        inner join spells on ledger.account_id = spells.account_id
        left join
            {{ ref("int_payback__known_statements") }} as reread
            on spells.known_at = reread.known_at
            and ledger.account_id = reread.account_id
            and ledger.month_index = reread.month_index
    ),

    months as (
        select
            *,
            month_index - start_month - skipped + 1 as month_on_book,
            month_index <= end_month as is_performing,
            case
                when outcome = 'defaulted' and month_index >= end_month then month_index - end_month
            end as months_since_default,
            case
                when month_index > start_month
                then greatest(coalesce(last_balance, brought_forward), 0)
                else 0
            end as opening_balance
        from known
        where
            month_index between start_month and seen_month
            and (month_index <= end_month or outcome = 'defaulted')
            and not is_holiday
    )

-- As in the card labels, a bill is paid in full when 99% of it is.
select
    *,
    case when payments < 0.99 * opening_balance then opening_balance else 0 end as revolving,
    case when payments < 0.99 * opening_balance then 0 else opening_balance end as transacting
from months
