queries:
  incidence: |
    select
        month_on_book,
        unnest(['Estimate', 'Lower 95% bound', 'Upper 95% bound']) as estimate,
        unnest([default_probability, default_lower_bound, default_upper_bound]) as defaulted,
        unnest([prepayment_probability, prepayment_lower_bound, prepayment_upper_bound]) as prepaid
    from loan_incidence
    order by month_on_book
rows:
  - cols:
      - &risk
        type: line
        query: incidence
        title: Defaulted
        x: month_on_book
        y: defaulted
        color: estimate
        x_label: Month on book
        y_label: "% of loans, by then"
        height: 350
        style: {axis_y: {labels: {format: ".1~%"}}}
      - <<: *risk
        title: Prepaid
        y: prepaid
