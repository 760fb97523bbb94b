-- One row per simulated loan and month, in whole cents. A loan is drawn in month 1 and repaid in
-- level instalments from month 2. It defaults at its fourth missed one in a row, is written off at
-- its seventh, and is collected on for six more.
{{ config(enabled=payback.is_example()) }}

with

    loans as (
        select
            *,
            cast(annual_rate as double) / 12 as monthly_rate,
            least(prepayment_month, term_months + 1) as repaid_month,
            trouble_month + 3 <= least(prepayment_month, term_months) as is_defaulter
        from {{ ref("int_payback__example_loans") }}
    ),

    months as ({{ payback.whole_numbers("month_on_book", 1, payback.example_months()) }}),

    loan_months as (
        select
            loans.*,
            months.month_on_book,
            loans.opened_month + months.month_on_book - 1 as book_month,
            md5(concat('instalment:', loans.customer, ':', months.month_on_book)) as month_hash
        from loans
        inner join
            months
            on months.month_on_book <= least(
                case
                    when loans.is_defaulter then loans.trouble_month + 12 else loans.repaid_month
                end,
                {{ payback.example_months() + 1 }} - loans.opened_month
            )
    ),

    draws as (select *, {{ payback.uniform_draws("month_hash", ["miss"]) }} from loan_months),

    plans as (
        select
            *,
            amount * monthly_rate / (1 - power(1 + monthly_rate, - term_months)) as instalment,
            case
                when month_on_book = repaid_month
                then 0
                else
                    round(
                        amount
                        * (1 - power(1 + monthly_rate, month_on_book - 1 - term_months))
                        / (1 - power(1 + monthly_rate, - term_months))
                    )
            end as planned_balance,
            (is_defaulter and month_on_book >= trouble_month)
            or (
                month_on_book < repaid_month and miss_draw < {{ payback.example_slip_chance() }}
            ) as is_missed
        from draws
    ),

    arrears as (
        select
            customer,
            month_on_book,
            book_month,
            amount,
            monthly_rate,
            instalment,
            {{ payback.example_arrears() }}
        from plans
    ),

    -- Missed interest is added to the debt, and earns no interest itself.
    debts as (
        select *, principal + least(months_late, 7) * round(principal * monthly_rate) as debt
        from arrears
    ),

    charges as (
        select
            *,
            coalesce(lag(debt) over by_month, 0) as previous_debt,
            round(coalesce(lag(principal) over by_month, 0) * monthly_rate) as interest
        from debts
        window by_month as (partition by customer order by month_on_book)
    )

select
    customer,
    book_month,
    case when months_late < 7 then debt else 0 end as balance,
    case when month_on_book = 1 then amount else 0 end as purchases,
    0 as cash_advances,
    case
        when month_on_book > 1 and months_late = 0 then previous_debt + interest - debt else 0
    end as payments,
    case when months_late <= 7 then interest else 0 end as interest,
    0 as fees,
    0 as commission,
    150 as costs,
    case when months_late = 7 then debt else 0 end as written_off,
    case when months_late > 7 then round(0.06 * debt) else 0 end as recovered,
    case
        when months_late < 7 then least(debt, round(instalment) * (1 + months_late)) else 0
    end as minimum_due,
    months_late
from charges
