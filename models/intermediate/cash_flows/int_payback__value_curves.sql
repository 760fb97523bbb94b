-- One row per date, value model and month on book: the rates of an account whose effects sum to
-- zero. The oldest month that was seen stands for every later one.
with

    fitted as (
        select *, max(month_on_book) over (partition by known_at, population) as last_month
        from {{ payback.fitted("value", "months", every_date=true) }} as months
    ),

    longest as (select max(steps) as steps from {{ ref("int_payback__value_terms") }}),

    months as ({{ payback.whole_numbers("month_on_book", 1, 1200) }})

select
    this_month.known_at,
    this_month.population,
    months.month_on_book,
    this_month.default_hazard,
    this_month.closing_hazard,
    this_month.purchases as purchases_per_limit,
    this_month.revolving as revolving_brought_in,
    this_month.transacting as transacting_brought_in,
    next_month.revolving as revolving_carried_on,
    next_month.transacting as transacting_carried_on
from months
inner join longest on months.month_on_book <= longest.steps
inner join
    fitted as this_month
    on least(months.month_on_book, this_month.last_month) = this_month.month_on_book
inner join
    fitted as next_month
    on this_month.known_at = next_month.known_at
    and this_month.population = next_month.population
    and least(months.month_on_book + 1, next_month.last_month) = next_month.month_on_book
