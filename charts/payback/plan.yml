queries:
  shares: |
    select
        'Month ' || control_month as control,
        control_month,
        category || '. ' || words(category_name) as category,
        funding_potential
    from funding_plan
    where model = 'in_use' and segment = 'all'
    order by control_month, category
rows:
  - type: bar
    query: shares
    x: control
    y: funding_potential
    color: category
    sort: {by: control_month, order: asc}
    x_label: Control month
    y_label: "% of first loan value"
    height: 260
    style:
      orientation: horizontal
      color: {categorical: {palette: ["#1f5fa3", "#8db8dd", "#e08a1e", "#8a8c8f", "#d5d7db"]}}
      stack: zero
      stack_order: data
      axis_y: {labels: {format: percent_whole}, scale: {continuous: {domain: [0, 1]}}}
