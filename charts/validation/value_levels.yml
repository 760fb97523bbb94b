queries:
  ages: |
    select words(product_name(product)) as product, band_number as age, factor
    from value_factors
    where kind = 'age' and event = 'default'
    order by product, age
  months: |
    select words(product_name(product)) as product, (band || '-01')::date as month, factor
    from value_factors
    where kind = 'calendar' and event = 'default'
    order by product, month
charts:
  - {title: Monthly chance of default, type: line, query: ages, x: age, x_format: count, x_label: Month on book, y: factor, y_format: percent, series: product}
  - {title: Factor of the calendar, type: line, query: months, x: month, x_format: month, y: factor, y_format: number, series: product}
