-- One row per month of the simulated book: the `economics` input. Overheads are about 1 a month
-- for each card issued so far.
{{ config(enabled=payback.is_example()) }}

with months as ({{ payback.whole_numbers("book_month", 1, payback.example_months()) }})

select
    {{ payback.example_date("book_month") }} as month,
    round(0.04 + 0.015 * sin(book_month / 7e0), 4) as annual_inflation,
    case when book_month <= 24 then 0.07 else 0.08 end as annual_cost_of_capital,
    round(
        {{ payback.setting("example_customers") }} * (least(book_month, 15) / 15e0), 2
    ) as overheads
from months
