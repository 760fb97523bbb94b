-- One row per loan of `loan_totals`: its totals, and the months of its last payment and its end.
{{ config(materialized="ephemeral") }}
{%- set book = payback.loaded_book() %}

{% call payback.if_shape("loan_totals") %}
with

    terms as (
        select
            account_id,
            opened_month,
            cast(lent as {{ book.money }}) as amount,
            term_months,
            annual_rate,
            monthly_rate,
            instalment,
            {{ payback.contract_columns() }}
        from {{ ref("stg_payback__contracts") }}
    ),

    loaded as (
        select
            account_id,
            coalesce(status, 'open') as status,
            {{ payback.month_index("opened_on") }} as opened_in,
            {{ payback.month_index(payback.if_given(book, "last_payment_on", "date")) }}
            as last_paid_in,
            {%- for total in ["principal_paid", "interest_paid", "fees_paid", "recovered", "costs"] %}
                {{ payback.if_given(book, total) }} as {{ total }},
            {%- endfor %}
            {{ payback.if_given(book, "days_past_due", "integer") }} as days_past_due
        from {{ ref("stg_payback__statements_loaded") }}
        where found_origin is null
    ),

    book as (select max(greatest(opened_in, last_paid_in)) as book_end from loaded),

    counted as (
        select
            *,
            book_end - opened_month as age,
            {{ payback.instalments_between("amount", "(amount - principal_paid)") }}
            as by_principal,
            -- The months that its cash would pay for, by its first instalment.
            case
                when principal_paid + interest_paid > 0
                then grace_months + interest_only_months
                else 0
            end
            + months_between_payments
            * (principal_paid + interest_paid)
            / nullif(instalment, 0) as by_cash
        from loaded
        inner join terms using (account_id)
        cross join book
        where opened_month is not null
    ),

    numbers as ({{ payback.whole_numbers("instalments", 0, 1200) }}),

    -- A loan that was repaid at an unknown date ran until its schedule had earned its interest.
    payoffs as (
        select
            account_id,
            min_by(
                instalments,
                abs({{ payback.scheduled_interest("instalments") }} - interest_paid)
                + instalments * 1e-9
            ) as by_interest
        from counted
        inner join numbers on instalments between 1 and term_months
        where status = 'paid' and last_paid_in is null and monthly_rate > 0 and interest_paid >= 0
        group by account_id
    ),

    timed as (
        select
            *,
            cast(
                greatest(
                    least(
                        case
                            when last_paid_in is not null
                            then last_paid_in - opened_month
                            when status = 'paid'
                            then coalesce(by_interest, term_months)
                            when status = 'open' and {{ "days_past_due" in book.columns }}
                            then age - floor(coalesce(days_past_due, 0) / 30)
                            when status = 'open' and not coalesce(by_cash <= age - 2, false)
                            then age
                            else least(round(coalesce(by_cash, by_principal, 0)), term_months)
                        end,
                        age
                    ),
                    case
                        when
                            last_paid_in is null and principal_paid + coalesce(interest_paid, 0) > 0
                        then least(age, 1)
                        else 0
                    end
                ) as integer
            ) as paying_months
        from counted
        left join payoffs using (account_id)
    ),

    totalled as (
        select
            *,
            case
                when status = 'paid'
                then coalesce(principal_paid, amount)
                -- Any other loan still owed its last instalment, however old it is.
                else
                    coalesce(
                        principal_paid,
                        amount
                        - {{ payback.cents(book, payback.scheduled_balance("least(paying_months, term_months - 1)")) }}
                    )
            end as principal,
            coalesce(
                interest_paid,
                {{ payback.cents(book, payback.scheduled_interest("least(paying_months, term_months)")) }}
            ) as interest
        from timed
    )

select
    *,
    -- Five missed instalments bring the write-off, and recoveries come the month after.
    case
        when status = 'written_off' and principal >= amount
        then paying_months
        when status = 'written_off'
        then least(paying_months + 5, age)
    end as loss_month,
    case
        when status = 'written_off'
        then
            least(
                paying_months
                + case when principal >= amount then 0 else 5 end
                + case when recovered != 0 or costs != 0 then 1 else 0 end,
                age
            )
        when status = 'paid' or principal >= amount
        then paying_months
        else age
    end as months
from totalled
{% endcall %}
