-- One row per problem in the rows of the accounts, applications, offers or economics.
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
            count(*) over (partition by account_id) as copies
        from {{ ref("stg_payback__accounts") }}
    ),

    -- The same accounts as they were written.
    given as (
        select
            loaded.account_id,
            loaded.customer_id,
            loaded.opened_on,
            {{ terms | join(", ") }},
            accounts.customer_id as read_customer_id,
            accounts.opened_month
        from {{ ref("stg_payback__accounts_loaded") }} as loaded
        inner join accounts on loaded.account_id = accounts.account_id
        where accounts.copies = 1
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

    {% for subject in ["application", "offer"] -%}
        duplicate_{{ subject }} as (
            select concat('{{ subject }} ', {{ subject }}_id, ' has ', count(*), ' rows') as example
            from {{ ref("stg_payback__" ~ subject ~ "s") }}
            group by {{ subject }}_id
            having count(*) > 1
        ),
    {% endfor -%}

    {% for input in ["accounts", "applications", "offers"] -%}
        rates_of_{{ input }} as (
            select *, concat('{{ input[:-1] }} ', id, ' has ', written) as example
            from {{ ref("stg_payback__rate_units") }}
            where input = '{{ input }}'
        ),

        doubtful_{{ input }} as (select example from rates_of_{{ input }} where is_doubtful),

        rescaled_{{ input }} as (
            select
                concat(example, ', which is ', annual_rate, ' a year: they are ', unit) as example
            from rates_of_{{ input }}
            where not is_doubtful
        ),
    {%- endfor %}

    {% for column in terms -%}
        negative_{{ column }} as (
            select
                concat('account ', account_id, ' has ', {{ column }}) as example,
                {{ column }} as written,
                (select count(*) from given as others where others.{{ column }} > 0) as positives
            from given
            where {{ column }} {{ "<= -0.05" if column == "annual_rate" else "< 0" }}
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

    opened_long_before as (
        select concat('account ', account_id, ' opened on ', opened_on) as example
        from given
        where opened_on is not null and opened_month is null
    ),

    unknown_customer as (
        select concat('account ', account_id, ' has ', customer_id) as example
        from given
        where customer_id != read_customer_id
    ),

    shared_customer as (
        select
            concat('customer ', customer_id, ' has ', count(*), ' accounts') as example,
            sum(highest_balance) as amount
        from accounts
        inner join {{ ref("stg_payback__account_spans") }} using (account_id)
        group by customer_id
        having count(*) > 50 or (count(*) > 1 and {{ payback.is_round_id("customer_id") }})
    ),

    currencies as (
        {%- for input in ["accounts", "applications", "offers"] %}
            select '{{ input }}' as input, currency, count(*) as held
            from {{ ref("stg_payback__" ~ input ~ "_loaded") }}
            where found_origin is null
            group by currency {{ "union all" if not loop.last }}
        {%- endfor %}
    ),

    named as (
        select
            count(distinct currencies.currency) as kinds,
            -- Accounts without a currency can be in any, and so can a book with no accounts.
            count(case when input = 'accounts' then currencies.currency end) = 0
            or bool_or(input = 'accounts' and currencies.currency = book.currency) as is_held,
            {{ payback.first_texts("concat(held, ' ', input, ' in ', currencies.currency)", "input || currencies.currency", 10, ", ") }}
            as example
        from currencies
        cross join {{ ref("stg_payback__book") }} as book
    ),

    mixed_currencies as (
        select example
        from named
        where {{ "not is_held" if payback.setting("currency") else "kinds > 1" }}
    ),

    other_currencies as (
        select example
        from named
        where {{ "is_held and kinds > 1" if payback.setting("currency") else "false" }}
    ),

    missing_currency as (
        select
            concat(
                sum(case when currency is null then held end), ' ', input, ' have none'
            ) as example
        from currencies
        group by input
        having count(currency) > 1 and count(*) > count(currency)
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
            where
                {{ rate }} >= 1
                and '{{ rate }}_unit'
                not in (select column_name from {{ ref("stg_payback__input_columns") }})
        ),
    {%- endfor %}

    negative_overheads as (
        select
            overheads as amount,
            (select count(*) from economics as others where others.overheads > 0) as positives,
            concat(month, ' has ', overheads) as example
        from economics
        where overheads < 0
    )

    {{ payback.problem("duplicate_account", "error", "accounts", "account_id", "Keep one row for each account.") }}
union all
{{ payback.problem("duplicate_application", "error", "applications", "application_id", "Keep one row for each application.") }}
union all
{{ payback.problem("duplicate_offer", "error", "offers", "offer_id", "Keep one row for each offer.") }}
union all
{% for input in ["accounts", "applications", "offers"] -%}
    {{ payback.problem("rate_looks_like_percentage", "error", input, "annual_rate", "The book's interest does not bear these rates out. Give yearly rates, and for 12% write 0.12 or 12%. Or give the column's unit in payback_formats, as annual_rate: {unit: percent}, or fraction if they are meant as written.", rows="doubtful_" ~ input) }}
    union all
    {{ payback.problem("unit_from_interest", "note", input, "annual_rate", "These rates are read in the unit that agrees with the interest in the statements.", rows="rescaled_" ~ input) }}
    union all
{% endfor -%}
{% for column in terms -%}
    {{ payback.problem("negative_" ~ column, "warning", "accounts", column, "They are read as unknown, unless most are negative. If the column is written with the other sign, give it {unit: negative} in payback_formats.", stops_if="count(*) >= 3 and count(*) > max(positives) and count(distinct written) > 1") }}
    union all
{% endfor -%}
{{ payback.problem("mixed_currencies", "error", "accounts", "currency", "A run has one currency. Set payback_currency to one that the accounts have. If the amounts are already converted, map currency to null in payback_columns.", counts_rows=false) }}
union all
{{ payback.problem("other_currencies", "note", "accounts", "currency", "Only those in payback_currency are in this run. They bear all the overheads in economics, so give only their share, in their currency.", counts_rows=false) }}
union all
{{ payback.problem("missing_currency", "error", "accounts", "currency", "The others are in several currencies, so these could be in any. Fill it in.", counts_rows=false) }}
union all
{{ payback.problem("mixed_products", "warning", "accounts", "product", "A customer's accounts are summed, so a later loan delays a card's payback. Set payback_product to revolving, instalment or all.") }}
union all
{{ payback.problem("no_account_of_product", "warning", "accounts", "product", "No account is of the product in payback_product, so no profit is measured. Change the setting.") }}
union all
{{ payback.problem("duplicate_month", "error", "economics", "month", "Keep one row for each month.") }}
union all
{% for rate in rates -%}
    {{ payback.problem("impossible_rate", "error", "economics", rate, "A rate must be above -1. For -2%, write -0.02 or -2%.", rows="impossible_" ~ rate) }}
    union all
    {{ payback.problem("rate_looks_like_percentage", "error", "economics", rate, "This would be 100% a year or more. For 12%, write 0.12 or 12%. Or give the column's unit in payback_formats: percent, or fraction if it is meant as written.", rows="high_" ~ rate) }}
    union all
{% endfor -%}
{{ payback.problem("sign_looks_flipped", "warning", "economics", "overheads", "Overheads are positive, and only a refund is negative. If they are written with the other sign, give them {unit: negative} in payback_formats.", rows="negative_overheads", amount=true, stops_if="count(*) > max(positives)") }}
union all
{{ payback.problem("opened_long_before", "warning", "accounts", "opened_on", "This is over fifty years before the book's first statement, and is read as unknown.") }}
union all
{{ payback.problem("unknown_customer", "warning", "accounts", "customer_id", "This id stands for unknown, so each of these accounts is its own customer.") }}
union all
{{ payback.problem("shared_customer", "warning", "accounts", "customer_id", "These accounts are summed as one customer. If the id stands for unknown, leave the cell empty.", amount=true) }}
