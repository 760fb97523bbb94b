-- One row per statement that seems to end a debt, by a payoff or a write-off, with what the account
-- owed before it and what its next three statements show.
{{ config(materialized="view") }}
{%- set next_three = [1, 2, 3] %}

with

    first_endings as (
        select account_id, min(month_index) as first_ending
        from {{ ref("stg_payback__statements") }}
        where written_off > 0 or balance <= 0
        group by account_id
    ),

    -- What comes before an account's first ending is summed into one row, and need not be sorted.
    statements as (
        select
            account_id,
            max(month_index) as month_index,
            max_by(balance, month_index) as balance,
            0 as payments,
            sum(written_off) as written_off,
            max(days_past_due) as days_past_due,
            0 as charged,
            max(balance) as highest_balance
        from {{ ref("stg_payback__statements") }}
        inner join first_endings using (account_id)
        where month_index < first_ending
        group by account_id
        union all
        select
            account_id,
            month_index,
            balance,
            payments,
            written_off,
            days_past_due,
            purchases + interest + fees as charged,
            balance as highest_balance
        from {{ ref("stg_payback__statements") }}
        inner join first_endings using (account_id)
        where month_index >= first_ending
    ),

    -- A first statement's flows say what it opened with.
    opened as (
        select
            *,
            coalesce(
                lag(balance) over by_month, balance + payments + written_off - charged
            ) as owed_before,
            {%- for step in next_three %}
                {%- for column in ["month_index", "balance", "payments", "written_off", "charged"] %}
                    lead({{ column }}, {{ step }}) over by_month as {{ column }}_{{ step }},
                {%- endfor %}
            {%- endfor %}
            sum(written_off) over so_far as written_off_so_far,
            max(highest_balance) over so_far as highest_closing,
            coalesce(
                max(days_past_due) over so_far >= {{ payback.setting("default_days") }}, false
            ) as has_been_in_default
        from statements
        window
            by_month as (partition by account_id order by month_index),
            so_far as (
                partition by account_id
                order by month_index
                rows between unbounded preceding and current row
            )
    )

select
    account_id,
    month_index,
    balance,
    payments,
    written_off,
    days_past_due,
    owed_before,
    written_off_so_far,
    has_been_in_default,
    greatest(highest_closing, brought_forward) / 100 as trivial_amount,
    -- The first statement that owes again: what it owes beyond that month's drawings and charges.
    {%- for name, value in {"month": "month_index_#", "debt": "balance_# - charged_#", "payments": "payments_#"}.items() %}
        case
            {%- for step in next_three %}
                when balance_{{ step }} > 0 then {{ value | replace("#", step) }}
            {%- endfor %}
        end as returned_{{ name }},
    {%- endfor %}
    -- The first that takes a write-off back, and the first that posts one.
    {%- for name, sign in {"undone": "<", "posted": ">"}.items() %}
        {%- for column in ["month_index", "written_off"] %}
            case
                {%- for step in next_three %}
                    when written_off_{{ step }} {{ sign }} 0 then {{ column }}_{{ step }}
                {%- endfor %}
            end as {{ name }}_{{ column }},
        {%- endfor %}
    {%- endfor %}
    coalesce(payments_1, 0) + coalesce(payments_2, 0) + coalesce(payments_3, 0) as paid_later
from opened
inner join
    (select account_id, brought_forward from {{ ref("stg_payback__account_spans") }}) as spans
    using (account_id)
where written_off > 0 or (balance <= 0 and (owed_before > 0 or payments > 0))
