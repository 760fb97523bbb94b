queries:
  samples: |
    with outcomes as (select sample, entry_month, exit_month, outcome from loan_outcomes)
    select 'All loans' as name, month_on_book as month, if($risk = 'default', default_probability, prepayment_probability) as share
    from loan_incidence
    union all
    select if(sample = 'train', 'Earlier loans', 'Later loans'), month, share
    from incidence_by_sample('outcomes')
    where risk = $risk and exists (from outcomes where sample = 'holdout')
    order by name, month
  groups: |
    select
        (lowest_score + highest_score) / 2 as points,
        unnest(['Earlier loans', 'Later loans', 'The table']) as name,
        unnest([realised_incidence, if(later_loans_at_risk >= 30, later_incidence, null), incidence]) as share
    from survival_tables
    where risk = $risk and model = 'application' and month_on_book = $month and incidence is not null
    order by name, score_group
charts:
  - title: "Share that has {{ 'defaulted' if risk == 'default' else 'been repaid early' }}"
    type: line
    query: samples
    x: month
    x_format: count
    x_label: Month on book
    y: share
    y_format: percent
    series: name
    dashed: [All loans]
  - {title: "The same at month {{ month }}, by points", type: line, query: groups, x: points, x_format: count, x_label: Points, y: share, y_format: percent, series: name, dashed: [The table]}
