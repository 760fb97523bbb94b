-- One row per month on book, pair of measures and pair of their deciles (paper 2, section 5.3).
{{ payback.mart() }}

select
    month_on_book,
    measure_a,
    measure_b,
    decile_a,
    decile_b,
    customers,
    share_of_decile_a,
    expected_customers
from {{ ref("int_payback__rank_deciles") }}
