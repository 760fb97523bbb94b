-- One row per month of the simulated book: the `economics` input. Overheads are the same for each
-- card in use, so that a customer's profit is the same in a book of any size.
{{ config(enabled=payback.is_example()) }}

with

    months as ({{ payback.whole_numbers("book_month", 1, payback.example_months()) }}),

    cards_in_use as (
        select book_month, count(*) as cards
        from {{ ref("int_payback__example_card_statements") }}
        where balance + payments + written_off > 0
        group by book_month
    )

select
    {{ payback.example_date("months.book_month") }} as month,
    round(0.04 + 0.015 * sin(months.book_month / 7e0), 4) as annual_inflation,
    case when months.book_month <= 36 then 0.07 else 0.08 end as annual_cost_of_capital,
    coalesce(cards_in_use.cards, 0) * {{ payback.example_tariff().overhead }} / 1e2 as overheads,
    {{ payback.example_unemployment("months.book_month") }} as unemployment_rate
from months
left join cards_in_use on months.book_month = cards_in_use.book_month
