-- One row per month on book and pair of measures: do they rank customers alike (paper 2, section
-- 5)?
{{ payback.mart() }}

with

    agreement as (
        select
            month_on_book,
            measure_a,
            measure_b,
            cast(sum(customers) as bigint) as customers,
            sum(case when decile_a = decile_b then customers else 0 end) as in_same_decile,
            max(spearman) as spearman,
            count(distinct decile_a) as deciles_a,
            count(distinct decile_b) as deciles_b
        from {{ ref("payback__rank_deciles") }}
        group by month_on_book, measure_a, measure_b
    ),

    tests as {{ payback.fitted("significance", "ranks") }}

select
    month_on_book,
    measure_a,
    measure_b,
    agreement.customers,
    agreement.spearman,
    tests.spearman_p_value,
    case
        when tests.degrees_of_freedom > 0 then {{ payback.divide("in_same_decile", "customers") }}
    end as same_decile_share,
    tests.chi_square,
    tests.degrees_of_freedom,
    tests.p_value,
    -- The best and the worst are half the customers apart, so only a tie of all fills one decile.
    case
        when customers = 1
        then 'only one customer is seen at this month'
        when deciles_a = 1
        then concat('every customer ties on ', measure_a)
        when deciles_b = 1
        then concat('every customer ties on ', measure_b)
    end as reason
from agreement
inner join tests using (month_on_book, measure_a, measure_b)
