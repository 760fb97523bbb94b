-- One row per problem in how accounts' statements end, or in the statements as a whole.
{{ config(materialized="view") }}
{%- set amounts = ["balance", "minimum_due"] + payback.flows() %}

with

    accounts as (
        select account_id, amount, product, opened_month from {{ ref("stg_payback__accounts") }}
    ),

    spans as (select * from {{ ref("stg_payback__account_spans") }}),

    book as (select * from {{ ref("stg_payback__book") }}),

    totals as (
        select
            {%- for amount in amounts %}
                count(case when {{ amount }} < 0 then 1 end) as negative_{{ amount }},
                count(case when {{ amount }} > 0 then 1 end) as positive_{{ amount }},
                sum(least({{ amount }}, 0)) as amount_{{ amount }},
            {%- endfor %}
            month_index,
            count(*) as statements,
            min(account_id) as account_id
        from {{ ref("stg_payback__statements") }}
        where account_id in (select accounts.account_id from accounts)
        group by month_index
    ),

    amounts as (
        {%- for amount in amounts %}
            select '{{ amount }}' as column_name {{ "union all" if not loop.last }}
        {%- endfor %}
    ),

    signs as (
        select
            {%- for sign in ["negative", "positive", "amount"] %}
                sum(
                    case
                        amounts.column_name
                        {%- for amount in amounts %}
                            when '{{ amount }}' then totals.{{ sign }}_{{ amount }}
                        {%- endfor %}
                    end
                ) as {{ sign }},
            {%- endfor %}
            amounts.column_name
        from totals
        cross join amounts
        group by amounts.column_name
    ),

    sign_looks_flipped as (
        select *, concat(negative, ' amounts are negative and ', positive, ' positive') as example
        from signs
        where negative > positive
    ),

    -- A loan that opened within the book, and not at its very end, should have been drawn by now.
    expected as (
        select
            accounts.*,
            product = 'instalment'
            and opened_month between book.first_month and book.last_month - 2 as is_due
        from accounts
        cross join book
    ),

    account_without_statements as (
        select expected.*, concat('account ', expected.account_id) as example
        from expected
        left join spans on expected.account_id = spans.account_id
        where spans.account_id is null
    ),

    loans as (select count(*) as loans from expected where is_due),

    -- A spreadsheet drops the zeros before an id, and may add some after it.
    {%- set plain_id = "lower(trim(leading '0' from replace(concat(#.account_id, '.'), '.0.', '.')))" %}
    ids_do_not_match as (
        select
            spans.highest_balance as amount,
            concat(spans.account_id, ' here is ', unused.account_id, ' in accounts') as example
        from spans
        inner join
            account_without_statements as unused
            on {{ plain_id | replace("#", "spans") }} = {{ plain_id | replace("#", "unused") }}
        where spans.account_id not in (select accounts.account_id from accounts)
    ),

    statements_stop as (
        select
            spans.last_balance as amount,
            concat(
                'account ',
                spans.account_id,
                ' owes ',
                cast(spans.last_balance as decimal(18, 2)),
                ' in ',
                {{ payback.month_text("spans.last_month") }}
            ) as example
        from spans
        inner join book on spans.last_month < book.last_month
        where
            spans.last_balance > 0
            and spans.account_id in (select accounts.account_id from accounts)
    ),

    partial_last_month as (select part_fault as example from book where part_month is not null),

    accounts_lack_last_month as (
        select fault as example from book where last_whole_month < last_month
    ),

    owed as (
        select sum(highest_balance) as amount from spans inner join accounts using (account_id)
    ),

    {% for subject in ["income", "losses", "arrears"] -%}
        no_{{ subject }}_visible as (
            select 'the book shows no {{ subject }}' as example, owed.amount
            from {{ ref("int_payback__visibility") }} as visibility
            cross join owed
            where visibility.has_statements and not visibility.shows_{{ subject }}
        ),
    {%- endfor %}

    gaps as (
        select
            month_index,
            account_id,
            month_index - lag(month_index) over (order by month_index) - 1 as empty_before,
            lead(month_index) over (order by month_index) - month_index - 1 as empty_after,
            sum(statements) over (order by month_index) as up_to,
            sum(statements) over (order by month_index desc) as onward,
            -- "A few" are a fiftieth of the rows, or in a small book three if that is a quarter.
            greatest(sum(statements) over () / 50, least(3, sum(statements) over () / 4)) as few
        from totals
    ),

    stray_month as (
        select
            case when onward <= few then onward else up_to end as strays,
            concat(
                'account ', account_id, ' in ', {{ payback.month_text("month_index") }}
            ) as example
        from gaps
        where (empty_before >= 6 and onward <= few) or (empty_after >= 6 and up_to <= few)
    ),

    -- Applications alone, scored by frozen models, need no statements.
    no_statements as (
        select 'the book has no statements of its accounts' as example
        from book
        where
            last_month is null
            and (
                (select count(*) from accounts) > 0
                or (select count(*) from {{ ref("stg_payback__applications") }}) = 0
            )
    ),

    as_of_after_last_statement as (
        select
            concat('the last statement is of ', {{ payback.month_text("last_month") }}) as example
        from book
        where
            {{ payback.setting("as_of") is not none }}
            and {{ payback.is_within_as_of("last_month + 1") }}
            and last_month is not null
            and part_month is null
    )

    {{ payback.problem("sign_looks_flipped", "warning", "statements", none, "Balances owed and all flows, payments and costs too, are positive, and only a reversal is negative. If this column is written with the other sign, give it {unit: negative} in payback_formats.", counts_rows="max(negative)", amount=true, stops_if="max(negative) >= 3") }}
union all
{{ payback.problem("account_without_statements", "warning", "accounts", "account_id", "An account without statements counts as never used. If they were used, add their statements, those of closed loans too. If many loans were never drawn, remove them.", rows="account_without_statements cross join loans", amount=true, stops_if="count(case when is_due then 1 end) >= greatest(10, max(loans) / 10)") }}
union all
{{ payback.problem("ids_do_not_match", "error", "statements", "account_id", "Identifiers are text, so 007 is not 7. Write each the same way in both inputs.", amount=true) }}
union all
{{ payback.problem("statements_stop", "warning", "statements", "balance", "These accounts' statements stop with a balance owed. Their customers' rows end there: they count as not profitable unless already covered, and are absent from figures at later control months. Add the later statements, or the final payment or write-off.", amount=true) }}
union all
{{ payback.problem("partial_last_month", "warning", "statements", "month", "That month is only partly loaded, so the book ends before it. Load the rest to move on. If the accounts have left, add their last payment or write-off. If payments really fell, name the month in payback_as_of.", counts_rows=false) }}
union all
{{ payback.problem("accounts_lack_last_month", "warning", "statements", "month", "That month's totals are those of the accounts that have it, and the month end is that of the month before. Load the rest, or set payback_as_of to the month before.", counts_rows=false) }}
union all
{{ payback.problem("no_statements", "warning", "statements", "all", "Every customer counts as never used. Check the extract, and payback_as_of.", counts_rows=false) }}
union all
{{ payback.problem("as_of_after_last_statement", "warning", "statements", "month", "The book ends at that month, and not at payback_as_of. Add the later statements, or correct the setting.", counts_rows=false) }}
union all
{{ payback.problem("no_income_visible", "warning", "statements", "interest", "No interest, fees or commission can be seen, so no profit is a finding. Add them, or map them in payback_columns.", counts_rows=false, amount=true) }}
union all
{{ payback.problem("no_losses_visible", "warning", "statements", "written_off", "No write-off can be seen, so profit and value are before credit losses. Add written_off, or map it in payback_columns.", counts_rows=false, amount=true) }}
union all
{{ payback.problem("no_arrears_visible", "warning", "statements", "days_past_due", "No arrears can be seen, so only a write-off shows a default, and default rates are too low or unknown. Add days_past_due, or map it in payback_columns.", counts_rows=false, amount=true) }}
union all
{{ payback.problem("stray_month", "error", "statements", "month", "These few statements lie over half a year from all the others, and would move the book's start or end. Correct their dates or remove them.", counts_rows="max(strays)") }}
