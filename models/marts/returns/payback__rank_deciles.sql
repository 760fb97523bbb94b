-- One row per month on book, pair of measures and pair of their deciles (paper 2, section 5.3).
with

    cells as (select * from {{ ref("int_payback__rank_products") }}),

    deciles_a as (
        select
            month_on_book,
            measure_a,
            measure_b,
            decile_a,
            sum(customers) as in_decile_a,
            sum(sum(customers)) over (partition by month_on_book, measure_a, measure_b) as everyone
        from cells
        group by month_on_book, measure_a, measure_b, decile_a
    ),

    deciles_b as (
        select month_on_book, measure_a, measure_b, decile_b, sum(customers) as in_decile_b
        from cells
        group by month_on_book, measure_a, measure_b, decile_b
    )

select
    month_on_book,
    measure_a,
    measure_b,
    decile_a,
    decile_b,
    coalesce(cells.customers, 0) as customers,
    {{ payback.divide("coalesce(cells.customers, 0)", "in_decile_a") }} as share_of_decile_a,
    {{ payback.divide("in_decile_a * in_decile_b", "everyone") }} as expected_customers
from deciles_a
inner join deciles_b using (month_on_book, measure_a, measure_b)
left join cells using (month_on_book, measure_a, measure_b, decile_a, decile_b)
