-- One row per month on book and pair of measures: all of `rank_agreement` but its p-value.
{{ config(materialized="view") }}

with

    sums as (
        select
            month_on_book,
            measure_a,
            measure_b,
            cast(sum(customers) as bigint) as customers,
            sum(case when decile_a = decile_b then customers else 0 end) as in_same_decile,
            cast(sum(products) as double) as products,
            cast(sum(squares_a) as double) as squares_a,
            cast(sum(squares_b) as double) as squares_b,
            {{ payback.exact_sum("power(customers - expected_customers, 2) / expected_customers") }}
            as chi_square,
            (count(distinct decile_a) - 1) * (count(distinct decile_b) - 1) as degrees_of_freedom
        from {{ ref("int_payback__rank_deciles") }}
        group by month_on_book, measure_a, measure_b
    )

select
    month_on_book,
    measure_a,
    measure_b,
    customers,
    round({{ payback.divide("products", "sqrt(squares_a * squares_b)") }}, 12) as spearman,
    case
        when degrees_of_freedom > 0 then {{ payback.divide("in_same_decile", "customers") }}
    end as same_decile_share,
    case when degrees_of_freedom > 0 then chi_square end as chi_square,
    nullif(degrees_of_freedom, 0) as degrees_of_freedom,
    case
        when customers = 1
        then 'only one customer is seen at this month'
        when squares_a = 0
        then concat('every customer ties on ', measure_a)
        when squares_b = 0
        then concat('every customer ties on ', measure_b)
    end as reason
from sums
