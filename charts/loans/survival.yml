variables:
  risk: {input: text, visible: false}
queries:
  # Eight months at most, evenly spaced, so that both measures fit across one sheet.
  cells: |
    with
        shown as (
            select * from survival_tables where {{ filter('risk', risk) }} and model = 'application'
        ),
        span as (
            select max(month_on_book) as last, ceil(max(month_on_book) / 8)::integer as step
            from shown
            where survival is not null
        )
    select
        concat_ws(' to ', lowest_score, nullif(highest_score, lowest_score)) as "Points",
        as_number(loans, 0) as "Loans",
        ['Incidence by month (%)', 'Survival to month (%)'][side] as measure,
        month_on_book::varchar as month,
        as_number(100 * [incidence, survival][side], 1) as share
    from shown, span, (values (1), (2)) as sides (side)
    where month_on_book = last or (month_on_book < last and month_on_book % step = 0)
    order by score_group, side, month_on_book
rows:
  - type: table
    query: cells
    rows: [Points, Loans]
    columns: [measure, month]
    values: [share]
