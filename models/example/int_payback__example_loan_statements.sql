-- One row per simulated loan and month, in whole cents. A loan is drawn in month 1 and repaid in
-- level instalments from month 2. It is written off at its sixth missed one.
{{ config(enabled=payback.is_example()) }}

with

    loans as (
        select
            *,
            cast(annual_rate as double) / 12 as monthly_rate,
            least(prepayment_month, term_months + 1) as repaid_month,
            default_month <= least(prepayment_month, term_months) as is_defaulter
        from {{ ref("int_payback__example_loans") }}
    ),

    months as ({{ payback.whole_numbers("month_on_book", 1, payback.example_months()) }}),

    loan_months as (
        select
            loans.*,
            months.month_on_book,
            loans.opened_month + months.month_on_book - 1 as book_month,
            case
                when loans.is_defaulter
                then greatest(months.month_on_book - loans.default_month + 3, 0)
                else 0
            end as months_late
        from loans
        inner join
            months
            on months.month_on_book
            <= case when loans.is_defaulter then loans.default_month + 4 else loans.repaid_month end
    ),

    schedule as (
        select
            *,
            case
                when month_on_book = repaid_month and not is_defaulter
                then 0
                else
                    round(
                        amount * (
                            1
                            - power(1 + monthly_rate, month_on_book - months_late - 1 - term_months)
                        )
                        / (1 - power(1 + monthly_rate, - term_months))
                    )
            end as principal,
            round(
                amount * monthly_rate / (1 - power(1 + monthly_rate, - term_months))
            ) as instalment
        from loan_months
        where book_month <= {{ payback.example_months() }}
    ),

    debts as (
        select
            *,
            principal + least(months_late, 6) * round(principal * monthly_rate) as debt,
            coalesce(
                lag(principal) over (partition by customer order by month_on_book), 0
            ) as previous_principal
        from schedule
    )

select
    customer,
    book_month,
    case when months_late < 6 then debt else 0 end as balance,
    case when month_on_book = 1 then amount else 0 end as purchases,
    0 as cash_advances,
    case
        when month_on_book > 1 and months_late = 0
        then previous_principal + round(previous_principal * monthly_rate) - principal
        else 0
    end as payments,
    case when months_late <= 6 then round(previous_principal * monthly_rate) else 0 end as interest,
    0 as fees,
    0 as commission,
    150 as costs,
    case when months_late = 6 then debt else 0 end as written_off,
    case when months_late = 7 then round(0.35 * debt) else 0 end as recovered,
    case
        when months_late < 6 then least(debt, instalment * (1 + months_late)) else 0
    end as minimum_due,
    30 * least(months_late, 6) as days_past_due,
    case
        when months_late >= 6 then 'written_off' when months_late >= 2 then 'arrears'
    end as block_code
from debts
