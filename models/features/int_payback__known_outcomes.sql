-- One row per backtest date and customer whose months up to it a later statement has changed: its
-- outcomes as `customer_months` and `customer_outcomes` gave them then. A later statement may
-- explain an ending, close a gap, bring older debt, or change everyone's share of the overheads.
{%- set horizon = payback.setting("horizon_months") %}
with

    calendar as (select * from {{ ref("int_payback__calendar") }}),

    customer_months as (
        select *, {{ payback.month_index("month") }} as month_index
        from {{ ref("payback__customer_months") }}
    ),

    accounts as (
        select *
        from {{ ref("int_payback__known_accounts") }}
        where known_at != 'now' and is_profit_product
    ),

    customers as (
        select
            known_at,
            customer_id,
            date_month,
            coalesce(min(case when is_lost then seen_month end), date_month) as seen_month,
            min(written_off_month) as written_off_month,
            min(default_month) as default_month,
            not bool_or(coalesce(is_history_incomplete, false)) as is_complete,
            bool_or(is_reread) as is_reread
        from accounts
        group by known_at, customer_id, date_month
    ),

    changes as (
        select
            known_at,
            accounts.customer_id,
            month_index,
            sum(known.balance - ledger.balance) as balance,
            sum(known.written_off - ledger.written_off) as written_off
        from {{ ref("int_payback__known_statements") }} as known
        inner join {{ ref("int_payback__statements") }} as ledger using (account_id, month_index)
        inner join accounts using (known_at, account_id)
        group by known_at, accounts.customer_id, month_index
    ),

    activity as (
        select
            customers.known_at,
            customers.customer_id,
            months.month_index,
            months.is_active as is_active_now,
            months.month_index <= customers.seen_month
            and count(accounts.account_id) > 0
            and (
                coalesce(months.month_index <= customers.written_off_month, true)
                or months.balance + coalesce(changes.balance, 0) > 0
            ) as was_active
        from customers
        inner join
            customer_months as months
            on customers.customer_id = months.customer_id
            and customers.date_month >= months.month_index
        left join
            changes
            on customers.known_at = changes.known_at
            and customers.customer_id = changes.customer_id
            and months.month_index = changes.month_index
        left join
            accounts
            on customers.known_at = accounts.known_at
            and customers.customer_id = accounts.customer_id
            and months.month_index between accounts.first_month and accounts.seen_month
        where customers.is_reread
        group by
            customers.known_at,
            customers.customer_id,
            months.month_index,
            months.is_active,
            customers.seen_month,
            customers.written_off_month,
            months.balance,
            changes.balance
    ),

    today as (
        select month_index, count(*) as customers
        from customer_months
        where is_active
        group by month_index
    ),

    shares as (
        select
            known_at,
            month_index,
            max(calendar.overheads) / nullif(
                max(coalesce(today.customers, 0)) + sum(case when was_active then 1 else -1 end), 0
            ) as overhead
        from activity
        inner join calendar using (month_index)
        left join today using (month_index)
        where was_active != is_active_now and calendar.overheads != 0
        group by known_at, month_index
    ),

    months as (
        select
            customers.*,
            months.month_index,
            months.month_on_book,
            calendar.price,
            calendar.growth,
            months.balance + coalesce(changes.balance, 0) as balance,
            months.profit
            + months.overhead
            - case
                when coalesce(activity.was_active, months.is_active)
                then coalesce(shares.overhead, months.overhead)
                else 0
            end
            {%- if payback.setting("profit_basis") == "net" %}
                - coalesce(changes.written_off, 0)
            {%- endif %} as profit
        from customers
        inner join
            customer_months as months
            on customers.customer_id = months.customer_id
            and customers.seen_month >= months.month_index
        inner join calendar on months.month_index = calendar.month_index
        left join
            shares
            on customers.known_at = shares.known_at
            and months.month_index = shares.month_index
        {%- for table in ["changes", "activity"] %}
            left join
                {{ table }}
                on customers.known_at = {{ table }}.known_at
                and customers.customer_id = {{ table }}.customer_id
                and months.month_index = {{ table }}.month_index
        {%- endfor %}
        where
            months.month_on_book <= {{ horizon }}
            and customers.is_complete
            and (
                customers.is_reread
                or customers.known_at in (select moved.known_at from shares as moved)
            )
    ),

    accumulated as (
        select
            *,
            growth
            / first_value(growth) over so_far
            * sum(profit / (price * growth)) over so_far as cumulative_profit,
            balance / price
            {%- if payback.setting("profit_basis") == "net" %}
                / first_value(growth) over so_far
            {%- endif %} as real_balance
        from months
        window
            so_far as (
                partition by known_at, customer_id
                order by month_on_book
                rows between unbounded preceding and current row
            )
    ),

    covered as (
        select
            *,
            cumulative_profit > 1e-7
            and cumulative_profit >= {{ payback.setting("threshold") }} * real_balance - 1e-7
            and coalesce(month_index < written_off_month, true) as is_covered
        from accumulated
    )

select
    known_at,
    customer_id,
    min(month_index) as first_month,
    min(case when is_covered then month_on_book end) as time_to_profit,
    max(month_on_book) as months_observed,
    max(default_month) - min(month_index) + 1 as default_month,
    max(case when month_on_book = {{ horizon }} then cumulative_profit end) as cumulative_profit,
    max(
        case
            when month_on_book = {{ horizon }} and balance > 0 then cumulative_profit / real_balance
        end
    ) as cumulative_return,
    bool_or(case when month_on_book = {{ horizon }} then is_covered end) as is_covered
from covered
group by known_at, customer_id
