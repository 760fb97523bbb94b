-- One row per open loan whose effective rate is not its quoted one, because its rate is flat or a
-- fee was taken at opening. At that rate its schedule is worth what the borrower was really given.
with

    loans as (
        select
            account_id,
            cast(amount as double) as amount,
            cast(annual_rate as double) as annual_rate,
            term_months,
            {{ payback.contract_columns() }},
            cast(amount - least(opening_fee, amount / 2) as double) as outlay,
            ln(1 + case when repayment = 'flat' then 18e-1 else 1 end * annual_rate / 12) as guess
        from {{ ref("int_payback__accounts") }}
        where
            product = 'instalment'
            and amount > 0
            and annual_rate >= 0
            and term_months between 1 and {{ payback.longest_term() }}
            and (opening_fee > 0 or repayment = 'flat')
            and account_id
            in (select positions.account_id from {{ ref("int_payback__positions") }} as positions)
    ),

    payments as (
        select
            account_id,
            annual_rate,
            guess,
            due,
            {{ payback.scheduled_payment("due") }} / outlay * exp(- guess * due) as worth
        from loans
        inner join
            ({{ payback.whole_numbers("due", 1, payback.longest_term()) }}) as months
            on due <= term_months
    ),

    moments as (
        select
            account_id,
            annual_rate,
            guess,
            ln({{ payback.exact_sum("1e4 * worth") }} / 1e4) as excess,
            {{ payback.exact_sum("1e4 * worth * due") }}
            / {{ payback.exact_sum("1e4 * worth") }} as mean_due,
            {{ payback.exact_sum("1e4 * worth * due * due") }}
            / {{ payback.exact_sum("1e4 * worth") }} as mean_square
        from payments
        group by account_id, annual_rate, guess
    )

-- The logarithm of the worth is very nearly a parabola in the rate, so one step finds the root.
select
    account_id,
    12 * (
        exp(
            guess
            + 2
            * excess
            / (
                mean_due + sqrt(
                    greatest(
                        mean_due * mean_due - 2 * excess * (mean_square - mean_due * mean_due), 0
                    )
                )
            )
        )
        - 1
    )
    - annual_rate as rate_above_quoted
from moments
