{#- A query of each account's terms. `instalment` is the given one, else the level schedule's. -#}
{% macro account_terms(book) -%}
    select
        account_id,
        opened_month,
        cast(amount as {{ book.money }}) as amount,
        term_months,
        12 * monthly_rate as annual_rate,
        monthly_rate,
        coalesce(
            product = 'instalment', term_months > 0, amount > 0 and credit_limit is null, false
        ) as is_loan,
        case
            when instalment > 0
            then instalment
            when amount > 0 and term_months > 0 and monthly_rate > 0
            then amount * monthly_rate / (1 - power(1 + monthly_rate, - term_months))
            when amount > 0 and term_months > 0
            then amount / term_months
        end as instalment
    from
        (
            -- An account that is there twice stops the run later, under its own name.
            select
                account_id,
                min({{ payback.month_index("opened_on") }}) as opened_month,
                min(case when annual_rate > -1 then annual_rate end) / 12 as monthly_rate,
                {%- for term in ["product", "credit_limit", "amount", "term_months", "instalment"] %}
                    min({{ term }}) as {{ term }}{{ "," if not loop.last }}
                {%- endfor %}
            from {{ ref("stg_payback__accounts_loaded") }}
            where found_origin is null
            group by account_id
        ) as accounts
{%- endmacro %}


{#- What the level schedule leaves owed after some instalments. Needs the account's terms. -#}
{% macro owed_by_schedule(instalments) -%}
    case
        when {{ instalments }} >= term_months
        then 0
        when term_months > 0
        then {{ payback.scheduled_balance(instalments) }}
    end
{%- endmacro %}


{#- How many instalments bring one balance down to another. -#}
{% macro instalments_between(higher, lower) -%}
    case
        when coalesce(monthly_rate, 0) = 0
        then {{ payback.divide(higher ~ " - " ~ lower, "instalment") }}
        when instalment > monthly_rate * greatest({{ higher }}, {{ lower }})
        then
            ln(
                (instalment - monthly_rate * {{ lower }})
                / (instalment - monthly_rate * {{ higher }})
            )
            / ln(1 + monthly_rate)
    end
{%- endmacro %}


{#- Payments settle the oldest instalment first, and each whole one that is left is 30 days. A
fiftieth of an instalment allows for rounding. Null if either count is unknown. -#}
{% macro days_behind(instalments_due, instalments_paid) -%}
    case
        when ({{ instalments_due }}) - ({{ instalments_paid }}) is not null
        then
            30 * cast(
                floor(
                    greatest(({{ instalments_due }}) - ({{ instalments_paid }}) + 2e-2, 0)
                ) as integer
            )
    end
{%- endmacro %}


{#- The interest in the level schedule's first instalments. -#}
{% macro scheduled_interest(instalments) -%}
    case
        when monthly_rate > 0 and term_months > 0
        then
            {{ instalments }} * amount * monthly_rate / (1 - power(1 + monthly_rate, - term_months))
            - amount
            + {{ payback.owed_by_schedule(instalments) }}
        else 0
    end
{%- endmacro %}
