{#- CTEs that end in `charged`: a tape's months with their arrears, and the interest that they imply
where it is not given. -#}
{% macro tape_interest(book, is_aged) -%}
    {%- set has = book.columns -%}
    {{ payback.tape_balances(book) }},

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
                        {%- if "payments" in has %}
                            {{ payback.days_behind("sum(months_since) over so_far", "sum(coalesce(payments, 0) - coalesce(fees, 0)) over so_far / instalment") }}
                        {%- else %}
                            {{ payback.days_behind("sum(months_since) over so_far", payback.instalments_between("first_value(greatest(opening, purchases)) over by_month", "closing")) }}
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
        from opened {{ payback.account_windows() }}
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
            greatest(opening, 0)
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
    )
{%- endmacro %}
