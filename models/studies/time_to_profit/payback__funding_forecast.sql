-- One row per coming calendar month: the first loan value of today's open customers that is
-- expected to become covered in it, and by it.
{{ payback.mart() }}

with

    chances as (select * from {{ ref("int_payback__forecast_chances") }}),

    drift as {{ payback.fitted("forecast", "drift") }},

    book as (select max(last_month) as last_month from {{ ref("int_payback__calendar") }}),

    months_ahead as ({{ payback.whole_numbers("months_ahead", 1, 12) }}),

    states as (
        select
            months_ahead.months_ahead,
            max(chances.customers) as customers,
            max(chances.value) as value,
            max(chances.squared_value) as squared_value,
            max(
                case
                    when chances.months_ahead = months_ahead.months_ahead then chances.chance else 0
                end
            ) as chance,
            max(
                case
                    when chances.months_ahead = months_ahead.months_ahead
                    then chances.simple_chance
                    else 0
                end
            ) as simple_chance,
            {{ payback.exact_sum("chances.chance") }} as chance_so_far,
            bool_and(chances.is_observed) as is_observed
        from months_ahead
        inner join chances on months_ahead.months_ahead >= chances.months_ahead
        group by months_ahead.months_ahead, chances.segment, chances.month_on_book, chances.band
    ),

    totals as (
        select
            months_ahead,
            {{ payback.exact_sum("customers * chance") }} as customers,
            {{ payback.exact_sum("value * chance") }} as amount,
            {{ payback.exact_sum("value * chance_so_far") }} as cumulative_amount,
            {{ payback.exact_sum("value * simple_chance") }} as amount_by_month_on_book,
            {{ payback.exact_sum("case when is_observed then 0 else value * chance end") }}
            as amount_extrapolated,
            greatest(sum(squared_value * chance * (1 - chance)), 0) as variance,
            greatest(
                sum(squared_value * chance_so_far * (1 - chance_so_far)), 0
            ) as cumulative_variance
        from states
        group by months_ahead
    ),

    -- Customers vary by chance, one by one; the whole book also drifts, all of it together.
    margins as (
        select
            totals.*,
            {{ payback.z_95() }} * sqrt(variance + power(drift.deviation * amount, 2)) as margin,
            {{ payback.z_95() }} * sqrt(
                cumulative_variance + power(drift.deviation * cumulative_amount, 2)
            ) as cumulative_margin
        from totals
        cross join drift
    )

select
    {{ payback.month_start("book.last_month + months_ahead") }} as month,
    months_ahead,
    customers,
    round(amount, 2) as amount,
    round(greatest(amount - margin, 0), 2) as amount_lower,
    round(amount + margin, 2) as amount_upper,
    round(cumulative_amount, 2) as cumulative_amount,
    round(greatest(cumulative_amount - cumulative_margin, 0), 2) as cumulative_amount_lower,
    round(cumulative_amount + cumulative_margin, 2) as cumulative_amount_upper,
    round(amount_by_month_on_book, 2) as amount_by_month_on_book,
    round(amount_extrapolated, 2) as amount_extrapolated
from margins
cross join book
