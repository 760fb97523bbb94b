queries:
  bands: |
    select band_name(attribute, band) as name, profit, irr, if(profit is null, balance, null) as owed, if(profit is null, default_rate, null) as defaulted
    from portfolio
    where attribute = $attribute
    qualify row_number() over (order by accounts desc, band_order) <= 20
    order by band_order
charts:
  - &band {title: Profit, type: bars, query: bands, x: name, x_format: text, y: profit, y_format: money}
  - {<<: *band, title: Yearly return, y: irr, y_format: percent}
  # These two stand in for those where the book shows no profit.
  - {<<: *band, title: Owed now, y: owed}
  - {<<: *band, title: Share that has defaulted, y: defaulted, y_format: percent}
