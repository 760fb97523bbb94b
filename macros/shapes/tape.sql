{#- A tape as statements. Each flow that it has is kept, and docs/shapes.md has the rules for the
rest. Every `derived_` amount is what is added to the one that was read. -#}
{% macro reshape_tape(book) -%}
    {%- set has = book.columns -%}
    {%- set sees_cash = "payments" in has or "principal_paid" in has -%}
    {%- set is_aged = "days_past_due" not in has and "months_past_due" not in has -%}
    {{ payback.tape_interest(book, is_aged) }},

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
    ),

    reshaped as (
        select
            account_id,
            month_index,
            closing as balance,
            coalesce(purchases, derived_purchases) as purchases,
            coalesce(payments, 0) + derived_payments - coalesce(derived_recovered, 0) as payments,
            coalesce(interest, derived_interest) as interest,
            coalesce(
                written_off + derived_written_off, written_off, derived_written_off
            ) as written_off,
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
            derived_written_off,
            derived_recovered,
            {{ is_aged }} and days_late is not null as is_aged
        from paid
    )
{%- endmacro %}
