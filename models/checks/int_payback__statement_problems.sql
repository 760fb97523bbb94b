-- One row per problem that shows in a statement, next to its account and the statement before.
{{ config(materialized="view") }}

with

    accounts as (
        select account_id, min(opened_month) as opened_month, min(product) as product
        from {{ ref("stg_payback__accounts") }}
        group by account_id
    ),

    given as (
        select
            bool_or(column_name = 'purchases') as has_purchases,
            bool_or(column_name = 'payments') and bool_or(column_name = 'interest') as has_flows
        from {{ ref("stg_payback__input_columns") }}
        where input = 'statements'
    ),

    statements as (
        select
            account_id,
            month_index,
            balance,
            cash_advances - purchases as extra_cash,
            cash_advances > purchases and cash_advances > 0 as has_more_cash_than_purchases,
            purchases + interest + fees - payments - written_off as net_flow
        from {{ ref("stg_payback__statements") }}
    ),

    steps as (
        select
            *,
            month_index - lag(month_index) over by_month as months_since,
            lag(balance) over by_month as balance_before,
            lag(balance) over by_month + net_flow as rolled_balance
        from statements
        -- Balance only settles the order of duplicates.
        window by_month as (partition by account_id order by month_index, balance)
    ),

    judged as (
        select
            steps.*,
            accounts.opened_month,
            accounts.account_id is null as is_unknown,
            -- Three cents allow for the rounding of six amounts. Only a loan can do without
            -- purchases.
            steps.months_since = 1
            and abs(steps.balance - steps.rolled_balance) > 0.03
            and given.has_flows
            -- In loan totals, what a paid loan left unpaid is a cost, and is reported as one.
            and {{ payback.loaded_book().shape != "loan_totals" }}
            and (given.has_purchases or accounts.product = 'instalment') as is_off
        from steps
        cross join given
        left join accounts on steps.account_id = accounts.account_id
    ),

    months as (
        select
            month_index,
            count(*) as statements,
            count(case when balance > 0 then 1 end) as debtors,
            count(case when cash_advances > 0 then 1 end) as with_cash,
            sum(abs(interest + fees)) as income
        from {{ ref("stg_payback__statements") }}
        group by month_index
    ),

    book as (
        select
            sum(statements) as statements,
            sum(debtors) as debtor_months,
            sum(with_cash) as with_cash,
            sum(income) as income,
            (select count(*) from accounts) as accounts
        from months
    ),

    -- The few statements with any problem, so that the whole table is read only once.
    suspects as (
        select
            *,
            concat('account ', account_id, ' in ', {{ payback.month_text("month_index") }}) as place
        from judged
        where
            months_since <> 1
            or is_unknown
            or is_off
            or month_index < opened_month
            or has_more_cash_than_purchases
    ),

    duplicate_statement as (
        select concat(place, ' has more than one statement') as example
        from suspects
        where months_since = 0
    ),

    unknown_account as (
        select account_id, place as example, balance as amount from suspects where is_unknown
    ),

    statement_before_opening as (
        select
            case
                when balance > 0 and month_index < opened_month - 1 then account_id
            end as misdated,
            balance as amount,
            concat(place, ', opened in ', {{ payback.month_text("opened_month") }}) as example
        from suspects
        where month_index < opened_month
    ),

    missing_months as (
        select
            balance - rolled_balance as amount,
            concat(
                place, ' follows ', {{ payback.month_text("(month_index - months_since)") }}
            ) as example
        from suspects
        -- An account that owes nothing needs no statement, as while it waits for a recovery.
        where months_since > 1 and (balance_before != 0 or abs(balance - rolled_balance) > 0.03)
    ),

    calendar as ({{ payback.whole_numbers("month_index", 1901 * 12, 2200 * 12) }}),

    -- Some lenders send no statement when nothing moves, and the balance then shows it.
    skipped as (
        select
            calendar.month_index,
            count(*) as debtors,
            count(case when abs(balance - rolled_balance) > 0.03 then 1 end) as moved
        from suspects
        inner join
            calendar
            on calendar.month_index > suspects.month_index - suspects.months_since
            and calendar.month_index < suspects.month_index
        where months_since > 1 and balance_before > 0 and not is_unknown
        group by calendar.month_index
    ),

    gaps as (select sum(moved) as all_moved from skipped),

    thin_months as (
        select skipped.*
        from skipped
        cross join book
        cross join gaps
        left join months on skipped.month_index = months.month_index
        where
            skipped.debtors >= greatest(10, months.debtors)
            or skipped.moved >= greatest(10, months.debtors / 5)
            or (skipped.moved > 0 and all_moved >= greatest(100, book.debtor_months / 50))
    ),

    months_without_statements as (
        select
            sum(debtors) as debtors,
            concat(
                'accounts that owed have no statement in ',
                {{ payback.first_texts(payback.month_text("month_index"), "month_index", 12, ", ") }},
                case when count(*) > 12 then ' and later months' else '' end
            ) as example
        from thin_months
        having count(*) > 0
    ),

    balance_does_not_roll_forward as (
        select
            balance - rolled_balance as amount,
            concat(
                place,
                ' is ',
                cast(balance as decimal(18, 2)),
                ', and its flows give ',
                cast(rolled_balance as decimal(38, 2))
            ) as example
        from suspects
        where is_off
    ),

    cash_above_purchases as (
        select place as example, extra_cash as amount
        from suspects
        where has_more_cash_than_purchases
    )

    {{ payback.problem("duplicate_statement", "error", "statements", "month", "Keep one statement for each account and month. Overlapping extracts are the usual cause.") }}
union all
{{ payback.problem("unknown_account", "warning", "statements", "account_id", "A few such statements are left out, and reconciliation counts their money. Many would bias the rest. Add their accounts, closed ones too, or remove the statements.", rows="unknown_account cross join book", amount=true, stops_if="count(distinct account_id) >= greatest(10, max(accounts) / 10)") }}
union all
{{ payback.problem("statement_before_opening", "warning", "statements", "month", "Their money counts, but these accounts' ages are wrong. Check opened_on, and whether account ids are reused.", rows="statement_before_opening cross join book", amount=true, stops_if="count(distinct misdated) >= greatest(10, max(accounts) / 20)") }}
union all
{{ payback.problem("missing_months", "warning", "statements", "month", "The months before these statements carry the balance forward and have no flows. Add them if money moved.", amount=true) }}
union all
{{ payback.problem("balance_does_not_roll_forward", "warning", "statements", "balance", "A balance should be the one before + purchases + interest + fees - payments - written_off. Look for a flow that is missing, or has the wrong sign or unit.", rows="balance_does_not_roll_forward cross join book", amount=true, stops_if="count(*) >= greatest(100, max(statements) / 2) and sum(abs(amount)) > max(income) / 4") }}
union all
{{ payback.problem("cash_above_purchases", "warning", "statements", "cash_advances", "purchases should hold all drawings, cash advances included. Add them to it.", rows="cash_above_purchases cross join book", amount=true, stops_if="count(*) >= greatest(10, max(with_cash) / 10)") }}
union all
{{ payback.problem("months_without_statements", "error", "statements", "month", "They would be learned as months without interest or payments. Add their statements, or set payback_as_of to a month before them.", counts_rows="max(debtors)") }}
