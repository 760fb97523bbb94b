-- One row per problem in the accounts, or in how their statements begin and end.
{{ config(materialized="view") }}

with

    accounts as (select * from {{ ref("stg_payback__accounts") }}),

    statements as (select * from {{ ref("stg_payback__statements") }}),

    spans as (
        select
            account_id,
            max(month_index) as last_month,
            max_by(balance, month_index) as last_balance,
            max(max(month_index)) over () as book_last_month
        from statements
        group by account_id
    ),

    duplicate_account as (
        select
            concat(
                'account ', account_id, ' has ', count(*) over (partition by account_id), ' rows'
            ) as example
        from accounts
        where
            account_id in (
                select twice.account_id
                from accounts as twice
                group by twice.account_id
                having count(*) > 1
            )
    ),

    duplicate_application as (
        select concat('application ', application_id, ' has ', count(*), ' rows') as example
        from {{ ref("stg_payback__applications") }}
        group by application_id
        having count(*) > 1
    ),

    application_rate as (
        select concat('application ', application_id, ' has ', annual_rate) as example
        from {{ ref("stg_payback__applications") }}
        where annual_rate > 1
    ),

    account_without_statements as (
        select concat('account ', accounts.account_id) as example
        from accounts
        left join spans on accounts.account_id = spans.account_id
        where spans.account_id is null
    ),

    statements_stop as (
        select
            concat(
                'account ',
                account_id,
                ' owes ',
                cast(last_balance as decimal(18, 2)),
                ' in ',
                {{ payback.month_text("last_month") }}
            ) as example
        from spans
        where
            last_month < book_last_month
            and last_balance > 0
            and account_id in (select accounts.account_id from accounts)
    ),

    rate_looks_like_percentage as (
        select concat('account ', account_id, ' has ', annual_rate) as example
        from accounts
        where annual_rate > 1
    ),

    {% for column in ["credit_limit", "amount", "term_months", "annual_rate"] -%}
        negative_{{ column }} as (
            select concat('account ', account_id, ' has ', {{ column }}) as example
            from accounts
            where {{ column }} < 0
        ),
    {%- endfor %}

    mixed_products as (
        select concat('account ', account_id, ' is instalment, and others are revolving') as example
        from accounts
        where
            '{{ payback.setting("product") }}' = 'all'
            and {{ payback.given_setting("product") is none }}
            and product = 'instalment'
            and exists (select 1 from accounts as cards where cards.product = 'revolving')
    ),

    no_account_of_product as (
        select concat('account ', account_id, ' is ', product) as example
        from accounts
        where
            not exists (
                select 1
                from accounts as chosen
                where '{{ payback.setting("product") }}' in ('all', chosen.product)
            )
    )

    {{ payback.problem("duplicate_account", "error", "accounts", "account_id", "Keep one row for each account.") }}
union all
{{ payback.problem("duplicate_application", "error", "applications", "application_id", "Keep one row for each application.") }}
union all
{{ payback.problem("rate_looks_like_percentage", "warning", "applications", "annual_rate", "This is read as over 100% a year. For 12%, write 0.12 or 12%.", rows="application_rate") }}
union all
{{ payback.problem("account_without_statements", "warning", "accounts", "account_id", "These accounts count as never used. If they were used, add their statements.") }}
union all
{{ payback.problem("statements_stop", "warning", "statements", "balance", "These accounts' statements stop with a balance owed. Their customers' rows end there: they count as not profitable unless already covered, and are absent from figures at later control months. Add the later statements, or the final payment or write-off.") }}
union all
{{ payback.problem("rate_looks_like_percentage", "warning", "accounts", "annual_rate", "This is read as over 100% a year. For 12%, write 0.12 or 12%.") }}
union all
{% for column in ["credit_limit", "amount", "term_months", "annual_rate"] -%}
    {{ payback.problem("negative_" ~ column, "warning", "accounts", column, "It is used as written. If it stands for unknown, leave the cell empty.") }}
    union all
{% endfor -%}
{{ payback.problem("mixed_products", "warning", "accounts", "product", "A customer's accounts are summed, so a later loan delays a card's payback. Set payback_product to revolving, instalment or all.") }}
union all
{{ payback.problem("no_account_of_product", "warning", "accounts", "product", "No account is of the product in payback_product, so no profit is measured. Change the setting.") }}
