queries:
  fifths: |
    select
        fifth::integer as fifth,
        unnest(['Actual', 'Expected']) as kind,
        unnest([realised_value_per_unit, expected_so_far_per_unit]) as value_per_unit,
        unnest([realised_lower, null]) as low,
        unnest([realised_upper, null]) as high,
        unnest([realised_default_rate, expected_default_rate]) as default_rate
    from backtest_calibration
    where as_of = $date and fifth != 'all'
    order by fifth, kind
charts:
  - &fifths
    title: Value so far, as a share of the money lent
    type: line
    query: fifths
    x: fifth
    x_format: count
    x_label: Fifth (5 is the best)
    y: value_per_unit
    y_format: percent
    low: low
    high: high
    series: kind
    dashed: [Expected]
  - {<<: *fifths, title: Share that defaulted, y: default_rate, low: null, high: null}
