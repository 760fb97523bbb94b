-- One row per account and month of a tape, as a statement. Each flow that the tape has is kept, and
-- docs/shapes.md has the rules for the rest. A `derived_` amount is what is added to the one read.
{{ config(materialized="ephemeral") }}
{%- set book = payback.loaded_book() %}
{%- set has = book.columns %}
{%- set sees_cash = "payments" in has or "principal_paid" in has %}
{%- set is_aged = "days_past_due" not in has and "months_past_due" not in has %}

{% call payback.if_shape("tape") %}
with

    opened as (select * from {{ ref("stg_payback__tape_balances") }}),

    aged as (
        select
            *,
            {%- if not is_aged %} days_past_due
            {%- else %}
                -- A loan that is first seen late is taken to be up to date until then.
                case
                    when not is_loan or instalment is null
                    then null
                    when closing <= coalesce(amount, 0) / 100
                    then 0
                    else
                        {%- if "payments" in has %} arrears.days_behind
                        {%- else %}
                            case
                                when is_plain
                                then
                                    {{ payback.days_behind("sum(months_since) over so_far", payback.instalments_between("first_value(greatest(opening, purchases)) over by_month", "closing")) }}
                            end
                        {%- endif %}
                end
            {%- endif %} as days_late,
            opening > 0 and closing <= 0 and month_index > coalesce(last_owing, 0) as is_last_fall,
            bool_or(status = 'paid' and month_index > coalesce(last_owing, 0)) over whole
            as is_paid,
            bool_or(
                status in ('default', 'written_off') and month_index >= coalesce(last_owing, 0)
            ) over whole as is_bad,
            all_written_off - coalesce(sum(written_off) over so_far, 0) as written_off_later,
            max(greatest(opening, closing)) over whole / 100 as trivial_amount,
            closing
            - opening
            - coalesce(purchases, 0)
            - coalesce(fees, 0)
            + coalesce(written_off, 0) as rise
        from opened
        left join
            (
                select account_id, month_index, days_late as days_behind
                from {{ ref("stg_payback__arrears") }}
            ) as arrears using (account_id, month_index) {{ payback.account_windows() }}
    ),

    known_late as (
        select
            *,
            coalesce(floor({{ payback.carried("days_late") }} / 30), 0) as months_late,
            is_last_fall and coalesce(is_bad, false) and not coalesce(is_paid, false) as ends_badly
        from aged {{ payback.account_windows() }}
    ),

    accrued as (
        select
            *,
            -- Interest that was missed comes in when the loan catches up.
            {{ payback.interest_base("greatest(opening, 0)") }}
            * monthly_rate
            * (
                months_since
                + greatest(coalesce(lag(months_late) over by_month, 0) - months_late, 0)
            ) as interest_due,
            months_late > 0
            and months_late >= coalesce(lag(months_late) over by_month, 0)
            and closing >= opening as has_missed
        from known_late {{ payback.account_windows() }}
    ),

    charged as (
        select
            *,
            {%- if "interest" in has %} cast(null as {{ book.money }})
            {%- else %}
                case
                    {%- if "payments" in has and "principal_paid" in has %}
                        when opening <= 0 and closing <= 0 and principal_paid is null
                        then 0
                        when principal_paid is not null
                        then coalesce(payments, 0) - principal_paid - coalesce(fees, 0)
                    {%- endif %}
                    when monthly_rate is null
                    then null
                    {%- if "payments" in has %}
                        -- No more is earned than was paid or added to the debt.
                        else
                            least(
                                {{ payback.cents(book, "interest_due") }},
                                greatest(rise + coalesce(payments, 0), 0)
                            )
                    {%- else %}
                        when ends_badly or has_missed or (is_last_fall and all_written_off > 0)
                        then least({{ payback.cents(book, "interest_due") }}, greatest(rise, 0))
                        else {{ payback.cents(book, "interest_due") }}
                    {%- endif %}
                end
            {%- endif %} as derived_interest
        from accrued
    ),

    explained as (
        select
            *,
            {%- if "payments" in has %} coalesce(payments, 0)
            {%- elif sees_cash %}
                coalesce(principal_paid, 0)
                + coalesce(interest, derived_interest, 0)
                + coalesce(fees, 0)
            {%- else %} 0
            {%- endif %} as seen_paid
        from charged
    ),

    remaining as (
        select
            *,
            coalesce(interest, derived_interest, 0)
            - rise
            - seen_paid
            - case when is_last_fall then written_off_later else 0 end as unexplained
        from explained
    ),

    lost as (
        select
            *,
            case
                when ends_badly and all_written_off = 0
                then greatest(unexplained, 0)
                {%- if sees_cash and "written_off" not in has %}
                    when
                        is_last_fall
                        and not coalesce(is_paid, false)
                        and unexplained > trivial_amount
                    then unexplained
                {%- endif %}
                {%- if sees_cash or "status" in has %} else 0 {%- endif %}
            end as derived_written_off
        from remaining
    ),

    paid as (
        select
            *,
            {%- if sees_cash %}
                seen_paid
                - coalesce(payments, 0)
                + case
                    when unexplained <= trivial_amount
                    then 0
                    when is_last_fall and is_paid
                    then unexplained
                    -- What a loan paid in its opening month is on no row.
                    when drawn is not null and months_since > 0 and not is_last_fall
                    then unexplained
                    else 0
                end
            {%- else %} greatest(unexplained - coalesce(derived_written_off, 0), 0)
            {%- endif %} as derived_payments,
            {%- if sees_cash or "purchases" in has %} drawn
            {%- else %} coalesce(drawn, 0) + greatest(- unexplained, 0)
            {%- endif %} as derived_purchases,
            -- What is paid on a debt that has been written off is a recovery.
            case
                when
                    {{ "recovered" not in has }}
                    and month_index
                    > min(case when derived_written_off > 0 then month_index end) over whole
                then nullif(payments, 0)
            end as derived_recovered
        from lost {{ payback.account_windows() }}
    )

select
    account_id,
    month_index,
    closing as balance,
    coalesce(purchases, derived_purchases) as purchases,
    coalesce(payments, 0) + derived_payments - coalesce(derived_recovered, 0) as payments,
    coalesce(interest, derived_interest) as interest,
    coalesce(written_off + derived_written_off, written_off, derived_written_off) as written_off,
    coalesce(recovered, derived_recovered) as recovered,
    cash_advances,
    fees,
    commission,
    costs,
    minimum_due,
    {{ payback.days_with_status("days_late", "ends_badly or (status in ('default', 'written_off') and greatest(opening, closing) > 0)") }}
    as days_past_due,
    block_code,
    closing - coalesce(balance, 0) as derived_balance,
    derived_purchases,
    derived_payments - coalesce(derived_recovered, 0) as derived_payments,
    derived_interest,
    0 as derived_costs,
    derived_written_off,
    derived_recovered,
    {{ is_aged }} and days_late is not null as is_aged
from paid
{% endcall %}
