-- One row per control month and customer with a complete history that is seen at that month.
-- Rows never pass the book's end, so only cohorts old enough to have had the month are here. A book
-- that cannot show its profit has no rows.
with

    control_months as ({{ payback.control_month_rows() }}),

    average_balances as (
        select
            customer_months.customer_id,
            control_months.control_month,
            {{ payback.exact_sum("customer_months.real_balance") }}
            / control_months.control_month as average_real_balance,
            -- A month's closing balance is charged for in the month after it.
            {{ payback.exact_sum("customer_months.profit - rates.monthly_hurdle * case when customer_months.month_on_book < control_months.control_month then customer_months.balance else 0 end") }}
            as funded_profit
        from {{ ref("payback__customer_months") }} as customer_months
        inner join control_months on customer_months.month_on_book <= control_months.control_month
        inner join
            {{ ref("int_payback__hurdle_rates") }} as rates
            on {{ payback.month_index("customer_months.month") }} = rates.month_index
        where {{ payback.shows_profit() }} and customer_months.cumulative_profit is not null
        group by customer_months.customer_id, control_months.control_month
    )

select
    customer_months.customer_id,
    average_balances.control_month,
    outcomes.first_account_id,
    outcomes.sample,
    outcomes.is_defaulter,
    samples.fit_order,
    customer_months.balance,
    customer_months.real_balance,
    average_balances.average_real_balance,
    customer_months.cumulative_profit,
    average_balances.funded_profit,
    customer_months.cumulative_return,
    customer_months.is_covered,
    customer_months.average_profit,
    customer_months.average_return
from {{ ref("payback__customer_months") }} as customer_months
inner join
    average_balances
    on customer_months.customer_id = average_balances.customer_id
    and customer_months.month_on_book = average_balances.control_month
inner join
    {{ ref("payback__customer_outcomes") }} as outcomes
    on customer_months.customer_id = outcomes.customer_id
inner join
    {{ ref("int_payback__samples") }} as samples
    on customer_months.customer_id = samples.customer_id
