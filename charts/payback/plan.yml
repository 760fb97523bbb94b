queries:
  shares: |
    select
        'Month ' || control_month as control,
        control_month,
        category || '. ' || [
            'Identified: paid back, as predicted',
            'Delayed: paid back, not predicted',
            'Anticipated: predicted, not paid back',
            'Rightly none within the horizon',
            'Not yet due'
        ][category] as category,
        funding_potential
    from funding_plan
    where model = 'in_use' and segment = 'all'
    order by control_month, category
  totals: |
    select
        'Month ' || control_month as "Control month",
        as_percent(sum(funding_potential) filter (category = 1)) as "Identified",
        as_percent(sum(funding_potential) filter (category = 2)) as "Delayed",
        as_percent(sum(funding_potential) filter (category = 3)) as "Anticipated",
        as_percent(max(net_organic_funding)) as "Net organic funding",
        as_percent(max(accuracy_so_far)) as "Customers called right so far"
    from funding_plan
    where model = 'in_use' and segment = 'all'
    group by control_month
    order by control_month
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
      stack: zero
      stack_order: data
      axis_y: {labels: {format: percent_whole}, scale: {continuous: {domain: [0, 1]}}}
  - type: table
    query: totals
