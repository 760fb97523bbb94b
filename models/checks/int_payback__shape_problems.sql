-- One row per column of a reshaped book that was derived, and per thing that its shape cannot show.
{{ config(materialized="ephemeral") }}
{%- set book = payback.loaded_book() %}
{%- set has, shape = book.columns, book.shape -%}
{%- set by_schedule = "is taken from the loan's schedule where the file does not give it." -%}
{%- set sees_cash = "payments" in has or "principal_paid" in has -%}
{%- set rules = {
        "statements": {
            "interest": "Interest is payments less principal_paid and fees.",
            "payments": "Payments are principal_paid, interest and fees.",
        },
        "tape": {
            "balance": "A loan's zero or empty balance before its end is taken from its schedule or the month before, and a status that ends it leaves nothing owed.",
            "purchases": "A new loan starts at its amount" ~ ("." if sees_cash else ", and a rise that interest does not explain is a drawing."),
            "payments": "Payments are " ~ ("completed where a status says that the loan was paid or its opening month is absent, and are recoveries after a write-off." if "payments" in has else "principal_paid, interest and fees." if sees_cash else "the fall in the balance, with interest and fees."),
            "interest": "Interest is " ~ ("payments less principal_paid and fees." if "payments" in has and "principal_paid" in has else "the rate on the opening balance, and none in a month that a late loan pays nothing."),
            "written_off": "A balance that vanishes unpaid, or under a status of default, is written off in full. Map recovered for what the security or a collector brought in.",
            "recovered": "Payments after a write-off are recoveries.",
        },
        "transactions": {
            "purchases": "A loan without a drawing starts at its amount.",
            "interest": "No interest is posted, so it is charged by the loan's contract until the loan is in default.",
        },
        "loan_totals": {
            "payments": "The principal or interest paid " ~ by_schedule,
            "interest": "The interest paid " ~ by_schedule,
            "written_off": "The principal paid before the write-off " ~ by_schedule,
            "costs": "These loans are marked as paid, so they are closed, and the principal that they did not repay is a cost. If it was written off, correct their status.",
        },
    }[shape] -%}
{%- set ageing = (
        "These loans fall 30 days further behind in each month after their last payment."
        if shape == "loan_totals"
        else "These loans are late by their payments against their own schedules, oldest instalment first, from the first month that is seen."
    ) %}

{% call payback.if_shape(shape if book.is_reshaped else none) %}
with

    accounts as (select account_id from {{ ref("stg_payback__accounts_loaded") }}),

    loaded as (
        select *
        from {{ ref("stg_payback__statements_loaded") }}
        where {{ payback.is_in_currency() }}
    ),

    reshaped as (
        select
            *,
            concat(
                'account ', account_id, ' in ', {{ payback.month_text("month_index") }}
            ) as example
        from {{ ref("stg_payback__reshaped") }}
        where
            {{ payback.is_within_as_of("month_index") }}
            and {{ payback.is_before_part_month("month_index") }}
            and {{ payback.is_in_currency() }}
    ),

    {% for column in rules -%}
        derived_{{ column }} as (
            select example, derived_{{ column }} as amount
            from reshaped
            where derived_{{ column }} != 0
        ),
    {%- endfor %}

    {% if shape == "transactions" -%}
        postings as ({{ payback.signed_postings() }}),

        postings_ignored as (
            select amount, concat('account ', account_id, ' on ', booked_on) as example
            from loaded
            where type = 'ignore'
        ),

        signs_turned as (
            select amount, concat('each ', type, ', as in account ', account_id) as example
            from postings
            where is_turned
        ),

        opened_before_postings as (
            select
                example, derived_purchases as amount, first_posting - month_index as months_unseen
            from reshaped
            cross join (select min(month_index) as first_posting from postings) as book
            where derived_purchases > 0 and month_index < first_posting - 3
        ),

        nothing_drawn as (
            select min(example) as example, sum(payments) as amount
            from reshaped
            where account_id in (select accounts.account_id from accounts)
            group by account_id
            having count(purchases) = 0 and sum(payments) > 0
        ),

        dated as (
            select account_id, month_index
            from postings
            where account_id in (select accounts.account_id from accounts)
        ),
    {%- elif shape == "loan_totals" -%}
        {%- set last_paid = payback.if_given(book, "last_payment_on", "date") -%}
        timing_is_rebuilt as (
            select amount, concat('account ', account_id) as example
            from loaded
            where
                {{ payback.is_within_as_of(payback.month_index("opened_on")) }}
                and found_origin is null
        ),

        paid_before_opening as (
            select amount, concat('account ', account_id) as example
            from loaded
            where {{ payback.month_index(last_paid) }} < {{ payback.month_index("opened_on") }}
        ),

        -- Where every loan has ended, a straggler moves no other.
        dated as (
            select
                account_id,
                {{ payback.month_index("greatest(opened_on, " ~ last_paid ~ ")") }} as month_index
            from loaded
            where
                opened_on is not null
                and (select count(*) from loaded as loans where loans.status = 'open') > 0
        ),
    {%- endif %}

    {% if shape in ["transactions", "loan_totals"] -%}
        months as (
            select
                month_index,
                min(account_id) as account_id,
                month_index - lag(month_index) over (order by month_index) - 1 as empty_before,
                sum(count(*)) over (order by month_index desc) as strays,
                sum(count(*)) over () / 50 as few
            from dated
            group by month_index
        ),

        stray_month as (
            select
                strays,
                concat(
                    'account ', account_id, ' in ', {{ payback.month_text("month_index") }}
                ) as example
            from months
            where empty_before >= 6 and strays <= few
        ),
    {%- endif %}

    aged as (
        select
            min(example) as example,
            max_by(balance + coalesce(written_off, 0), month_index) as amount
        from reshaped
        where is_aged and days_past_due > 0
        group by account_id
    )

{% for column, advice in rules.items() -%}
        {{ payback.problem(column ~ "_derived", "warning", shape, column, advice, rows="derived_" ~ column, amount=true) }}
    union all
{% endfor -%}
{%- if shape == "transactions" %}
    {{ payback.problem("balance_derived", "note", shape, "balance", "Each balance is the sum of the postings so far. A remainder under 1% of the amount after the last instalment is rounding, and is dropped.", rows="reshaped") }}
    union all
    {{ payback.problem("postings_ignored", "warning", shape, "type", "payback_codes gives these the meaning ignore, so they are in no result.", amount=true) }}
    union all
    {{ payback.problem("signs_turned", "warning", shape, "amount", "These types' amounts add up to less than nothing, so each is read with the other sign.", amount=true) }}
    union all
    {{ payback.problem("nothing_drawn", "error", shape, "type", "These accounts repay, but have no purchase and no loan's amount, so their balances would be wrong. Add their drawings, or give accounts an opened_on, an amount and a term_months.", amount=true) }}
    union all
    {{ payback.problem("opened_before_postings", "warning", shape, "booked_on", "These loans start at their amount over three months before the file's first posting, so they look unpaid until then. Add their earlier postings, their drawings too, or leave them out of accounts.", amount=true, stops_if="count(*) >= 3 or max(months_unseen) > 12") }}
    union all
{%- elif shape == "loan_totals" %}
    {{ payback.problem("timing_is_rebuilt", "warning", shape, "all", "The totals are the file's, but their timing is rebuilt from each loan's schedule. Every result by month is an estimate, and no late loan is seen to recover.", amount=true) }}
    union all
    {{ payback.problem("paid_before_opening", "warning", shape, "last_payment_on", "All that these loans paid is put in the month that they opened. Check both dates.", amount=true) }}
    union all
{%- endif %}
{%- if shape in ["transactions", "loan_totals"] %}
    {{ payback.problem("stray_month", "error", shape, "booked_on" if shape == "transactions" else "last_payment_on", "These few rows lie over half a year after all the others, and every open loan would run unpaid until then. Correct their dates or remove them.", counts_rows="max(strays)") }}
    union all
{%- endif %}
{{ payback.problem("days_past_due_derived", "warning", shape, "days_past_due", ageing, rows="aged", amount=true) }}
{% endcall %}
