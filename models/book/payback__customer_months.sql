-- One row per customer and month on book, with every measure of profit and return.
{{ payback.mart() }}

with

    calendar as (select * from {{ ref("int_payback__calendar") }}),

    active_customers as (
        select month_index, count(*) as customers
        from {{ ref("int_payback__monthly_activity") }}
        where is_active
        group by month_index
    ),

    contributions as (
        select
            activity.*,
            activity.interest
            + activity.fees
            + activity.commission
            - activity.costs as variable_contribution,
            case
                when activity.is_active then calendar.overheads / active_customers.customers else 0
            end as overhead
        from {{ ref("int_payback__monthly_activity") }} as activity
        inner join calendar on activity.month_index = calendar.month_index
        left join active_customers on activity.month_index = active_customers.month_index
    ),

    -- Paper 2, eq. 1 and 2.
    monthly_profit as (
        select
            *,
            variable_contribution - overhead as operating_profit,
            {% if payback.setting("profit_basis") == "net" -%}
                variable_contribution - written_off + recovered - overhead as profit
            {%- else -%} variable_contribution - overhead as profit
            {%- endif %}
        from contributions
    ),

    months as (
        select
            monthly_profit.*,
            calendar.month,
            calendar.price,
            calendar.growth,
            calendar.monthly_cost_of_capital,
            hurdle_rates.monthly_hurdle,
            -- Nothing cumulative can be known of a customer whose early months are missing.
            not is_history_incomplete as is_complete,
            case when not is_history_incomplete then at_start.growth end as first_growth,
            case
                when monthly_profit.balance > 0 then monthly_profit.profit / monthly_profit.balance
            end as monthly_return
        from monthly_profit
        inner join calendar on monthly_profit.month_index = calendar.month_index
        inner join
            {{ ref("int_payback__hurdle_rates") }} as hurdle_rates
            on monthly_profit.month_index = hurdle_rates.month_index
        inner join calendar as at_start on monthly_profit.first_month = at_start.month_index
    ),

    accumulated as (
        select
            *,
            old_debt + coalesce(
                lag(carried_on) over (partition by customer_id order by month_on_book), carried_in
            ) as opening_balance,
            -- Paper 1, eq. 1: deflated, discounted to the start of the book, then compounded.
            growth / first_growth * sum(profit / (price * growth)) over so_far as cumulative_profit,
            growth
            / first_growth
            * sum(variable_contribution / (price * growth)) over so_far
            as cumulative_variable_contribution,
            {% if payback.setting("profit_basis") == "net" -%}
                balance / (price * first_growth) as real_balance,
            {%- else -%} case when is_complete then balance / price end as real_balance,
            {%- endif %}
            -- Paper 2, eq. 13 to 15: deflated but not discounted.
            avg(case when is_complete then variable_contribution / price end) over so_far
            as average_variable_contribution,
            avg(case when is_complete then profit / price end) over so_far as average_profit,
            avg(case when is_complete then monthly_return end) over so_far as average_return
        from months
        window
            so_far as (
                partition by customer_id
                order by month_on_book
                rows between unbounded preceding and current row
            )
    )

select
    customer_id,
    month_on_book,
    month,
    {%- for amount in ["balance"] + payback.flows() + ["variable_contribution"] %}
        cast({{ amount }} as double) as {{ amount }},
    {%- endfor %}
    overhead,
    operating_profit,
    profit,
    monthly_return,
    -- Empty without a hurdle rate: money is never free unless the lender says so.
    profit - monthly_hurdle * opening_balance as economic_profit,
    cumulative_variable_contribution,
    cumulative_profit,
    real_balance,
    case when balance > 0 then cumulative_profit / real_balance end as cumulative_return,
    -- The margin keeps floating-point dust from deciding an exact tie.
    case
        when is_complete
        then
            cumulative_profit > 1e-7
            and cumulative_profit >= {{ payback.setting("threshold") }} * real_balance - 1e-7
            and not is_written_off
    end as is_covered,
    average_variable_contribution,
    average_profit,
    average_return,
    monthly_cost_of_capital,
    is_active,
    days_past_due,
    is_in_default,
    is_written_off
from accumulated
