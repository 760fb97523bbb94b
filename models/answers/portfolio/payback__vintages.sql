-- One row per cohort and month on book, with `all` for every cohort that has had the month: vintage
-- curves and paper 2's portfolio measures (eq. 16 to 19). Past the horizon only customers who
-- stayed have rows, so the curves end there.
{{ payback.mart() }}

{%- set amounts = ["profit", "real_balance"] + payback.measures() %}
with

    shown as (
        select shows_defaults, {{ payback.shows_profit() }} as shows_profit
        from {{ ref("int_payback__visibility") }}
    ),

    customer_months as (
        select *, {{ payback.month_index("month") }} - month_on_book + 1 as first_month
        from {{ ref("payback__customer_months") }}
        where
            cumulative_profit is not null
            and month_on_book <= {{ payback.setting("horizon_months") }}
    ),

    seen as (
        select
            first_month,
            month_on_book,
            count(*) as customers,
            count(cumulative_return) as customers_with_cumulative_return,
            count(average_return) as customers_with_average_return,
            count(case when is_covered then 1 end) as covered,
            {%- for amount in amounts %}
                {{ payback.exact_sum(amount) }} as {{ amount }},
            {%- endfor %}
            {{ payback.exact_sum("average_return * real_balance") }} as weighted_return
        from customer_months
        group by first_month, month_on_book
    ),

    histories as (
        select
            first_month,
            max(month_on_book) as last_seen,
            min(case when is_in_default then month_on_book end) as defaulted_in,
            min(case when is_covered then month_on_book end) as covered_in
        from customer_months
        group by customer_id, first_month
    ),

    -- What happened before a customer's statements stopped has still happened.
    events as (
        select
            first_month,
            month_on_book,
            count(case when last_seen < month_on_book then 1 end) as customers_lost,
            count(case when defaulted_in <= month_on_book then 1 end) as defaulted,
            count(
                case when defaulted_in <= month_on_book or last_seen >= month_on_book then 1 end
            ) as default_known,
            count(case when covered_in <= month_on_book then 1 end) as ever_covered,
            count(
                case when covered_in <= month_on_book or last_seen >= month_on_book then 1 end
            ) as cover_known
        from histories
        cross join
            (
                {{ payback.whole_numbers("month_on_book", 1, payback.setting("horizon_months")) }}
            ) as months
        where
            first_month + month_on_book - 1
            <= (select max(month_index) from {{ ref("int_payback__calendar") }})
        group by first_month, month_on_book
    ),

    cohorts as (
        select *, {{ payback.month_start("first_month") }} as cohort_month
        from events
        left join seen using (first_month, month_on_book)
    ),

    totals as (
        select
            cohort_month,
            month_on_book,
            {%- for name in ["customers", "customers_lost", "customers_with_cumulative_return", "customers_with_average_return", "covered", "defaulted", "default_known", "ever_covered", "cover_known"] %}
                cast(coalesce(sum({{ name }}), 0) as bigint) as {{ name }},
            {%- endfor %}
            {%- for amount in ["profit", "weighted_return"] + payback.measures() %}
                {{ payback.exact_sum("case when shows_profit then " ~ amount ~ " end") }}
                as {{ amount }},
            {%- endfor %}
            {{ payback.exact_sum("real_balance") }} as real_balance
        from cohorts
        cross join shown
        group by grouping sets ((cohort_month, month_on_book), (month_on_book))
    )

select
    coalesce({{ payback.month_label("cohort_month") }}, 'all') as cohort,
    month_on_book,
    cohort_month,
    customers,
    customers_lost,
    profit,
    real_balance,
    cumulative_profit,
    {{ payback.return_on("cumulative_profit", "real_balance") }} as cumulative_return,
    average_profit,
    {{ payback.return_on("weighted_return", "real_balance") }} as average_return,
    case
        when shows_defaults then {{ payback.divide("defaulted", "default_known") }}
    end as default_rate,
    case when shows_profit then {{ payback.divide("covered", "customers") }} end as share_covered,
    case
        when shows_profit then {{ payback.divide("ever_covered", "cover_known") }}
    end as share_ever_covered,
    {{ payback.divide("cumulative_profit", "customers") }} as mean_cumulative_profit,
    {{ payback.divide("average_profit", "customers") }} as mean_average_profit,
    {%- for measure in ["cumulative_return", "average_return"] %}
        {{ payback.divide("totals." ~ measure, "customers_with_" ~ measure) }}
        as mean_{{ measure }},
        customers_with_{{ measure }},
    {%- endfor %}
    case
        when customers = 0
        then 'the statements of all these customers have stopped'
        when not shows_profit
        then 'the statements show no income or no write-offs, so profit cannot be seen'
        when real_balance <= 0
        then 'these customers owe nothing, so they have no return'
    end as reason,
    cohort_month is null as is_total
from totals
cross join shown
