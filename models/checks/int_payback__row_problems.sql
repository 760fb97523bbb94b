-- One row per problem in the rows of the accounts, the applications or the economics.
{{ config(materialized="view") }}
{%- set terms = ["credit_limit", "amount", "term_months", "annual_rate"] %}
{%- set rates = ["annual_inflation", "annual_cost_of_capital"] %}

with

    accounts as (
        select
            account_id,
            customer_id,
            opened_month,
            product,
            {{ terms | join(", ") }},
            count(*) over (partition by account_id) as copies
        from {{ ref("stg_payback__accounts") }}
    ),

    economics as (
        select
            *,
            {{ payback.month_text("month_index") }} as month,
            count(*) over (partition by month_index) as copies
        from {{ ref("stg_payback__economics") }}
    ),

    duplicate_account as (
        select concat('account ', account_id, ' has ', copies, ' rows') as example
        from accounts
        where copies > 1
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

    rate_looks_like_percentage as (
        select amount, concat('account ', account_id, ' has ', annual_rate) as example
        from accounts
        where annual_rate > 1
    ),

    {% for column in terms -%}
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
    ),

    spans as (
        select * from {{ ref("stg_payback__account_spans") }} inner join accounts using (account_id)
    ),

    opened_long_before as (
        select
            highest_balance as amount,
            concat(
                'account ', account_id, ' opened in ', {{ payback.month_text("opened_month") }}
            ) as example
        from spans
        where first_month - opened_month > 50 * 12
    ),

    shared_customer as (
        select
            sum(highest_balance) as amount,
            concat('customer ', customer_id, ' has ', count(*), ' accounts') as example
        from spans
        group by customer_id
        having
            count(*) > 50
            or (
                count(*) > 1
                and (
                    lower(customer_id) in ('-1', 'unknown', 'tbc', 'tbd', 'other', 'x', 'xxx')
                    or replace(customer_id, '0', '') = ''
                    or (replace(customer_id, '9', '') = '' and length(customer_id) > 4)
                )
            )
    ),

    duplicate_month as (
        select concat(month, ' has ', copies, ' rows') as example from economics where copies > 1
    ),

    {% for rate in rates -%}
        impossible_{{ rate }} as (
            select concat(month, ' has ', {{ rate }}) as example
            from economics
            where {{ rate }} <= -1
        ),
        high_{{ rate }} as (
            select concat(month, ' has ', {{ rate }}) as example
            from economics
            where {{ rate }} >= 1
        ),
    {%- endfor %}

    negative_overheads as (
        select overheads as amount, concat(month, ' has ', overheads) as example
        from economics
        where overheads < 0
    )

    {{ payback.problem("duplicate_account", "error", "accounts", "account_id", "Keep one row for each account.") }}
union all
{{ payback.problem("duplicate_application", "error", "applications", "application_id", "Keep one row for each application.") }}
union all
{{ payback.problem("rate_looks_like_percentage", "warning", "applications", "annual_rate", "This is read as over 100% a year. For 12%, write 0.12 or 12%.", rows="application_rate") }}
union all
{{ payback.problem("rate_looks_like_percentage", "warning", "accounts", "annual_rate", "This is read as over 100% a year. For 12%, write 0.12 or 12%.", amount=true) }}
union all
{% for column in terms -%}
    {{ payback.problem("negative_" ~ column, "warning", "accounts", column, "It is used as written. If it stands for unknown, leave the cell empty.") }}
    union all
{% endfor -%}
{{ payback.problem("mixed_products", "warning", "accounts", "product", "A customer's accounts are summed, so a later loan delays a card's payback. Set payback_product to revolving, instalment or all.") }}
union all
{{ payback.problem("no_account_of_product", "warning", "accounts", "product", "No account is of the product in payback_product, so no profit is measured. Change the setting.") }}
union all
{{ payback.problem("duplicate_month", "error", "economics", "month", "Keep one row for each month.") }}
union all
{% for rate in rates -%}
    {{ payback.problem("impossible_rate", "error", "economics", rate, "A rate must be above -1. For -2%, write -0.02 or -2%.", rows="impossible_" ~ rate) }}
    union all
    {{ payback.problem("rate_looks_like_percentage", "warning", "economics", rate, "This is read as 100% a year or more. For 12%, write 0.12 or 12%.", rows="high_" ~ rate) }}
    union all
{% endfor -%}
{{ payback.problem("sign_looks_flipped", "warning", "economics", "overheads", "Negative overheads add to profit. Write them as positive amounts.", rows="negative_overheads", amount=true) }}
union all
{{ payback.problem("opened_long_before", "warning", "accounts", "opened_on", "This is over fifty years before the first statement, and is used as written. If it stands for unknown, leave the cell empty.", amount=true) }}
union all
{{ payback.problem("shared_customer", "warning", "accounts", "customer_id", "These accounts are summed as one customer. If the id stands for unknown, leave the cell empty.", amount=true) }}
