queries:
  curves: |
    with
        curves as (
            select *, max(accounts) over (partition by band) as size
            from portfolio_vintages
            where attribute = $attribute and cohort_year = 'all'
        )
    select band_name(attribute, band) as name, month_on_book, default_rate, loss_rate
    from curves
    where 2 * accounts >= size
    qualify dense_rank() over (order by size desc, band_order) <= 8
    order by band_order, month_on_book
charts:
  - &age {title: Share that has defaulted, type: line, query: curves, x: month_on_book, x_format: count, x_label: Month on book, y: default_rate, y_format: percent, series: name}
  - {<<: *age, title: "Lost, as a share of the money lent", y: loss_rate}
