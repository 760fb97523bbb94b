-- One row per month on book and pair of measures: do they rank customers alike (paper 2, section
-- 5)?
{{ payback.mart() }}

with

    agreement as (select * from {{ ref("int_payback__rank_statistics") }}),

    tests as {{ payback.fitted("significance", "ranks") }}

select
    month_on_book,
    measure_a,
    measure_b,
    agreement.customers,
    agreement.spearman,
    tests.spearman_p_value,
    agreement.same_decile_share,
    agreement.chi_square,
    agreement.degrees_of_freedom,
    tests.p_value,
    agreement.reason
from agreement
inner join tests using (month_on_book, measure_a, measure_b)
