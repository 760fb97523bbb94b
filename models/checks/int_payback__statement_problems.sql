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
            and (given.has_purchases or accounts.product = 'instalment') as is_off
        from steps
        cross join given
        left join accounts on steps.account_id = accounts.account_id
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

    unknown_account as (select place as example, balance as amount from suspects where is_unknown),

    statement_before_opening as (
        select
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
        where months_since > 1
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
{{ payback.problem("unknown_account", "warning", "statements", "account_id", "These statements are left out, and reconciliation counts their money. Add their accounts, or check the ids: 007 is not 7.", amount=true) }}
union all
{{ payback.problem("statement_before_opening", "warning", "statements", "month", "These statements are used as they are. Check opened_on, and whether account ids are reused.", amount=true) }}
union all
{{ payback.problem("missing_months", "warning", "statements", "month", "The months before these statements carry the balance forward and have no flows. Add them if money moved.", amount=true) }}
union all
{{ payback.problem("balance_does_not_roll_forward", "warning", "statements", "balance", "A balance should be the one before + purchases + interest + fees - payments - written_off. Both are used as given: look for a flow that is missing or has the wrong sign.", amount=true) }}
union all
{{ payback.problem("cash_above_purchases", "warning", "statements", "cash_advances", "purchases should hold all drawings, cash advances included. Add them to it.", amount=true) }}
