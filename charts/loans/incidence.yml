queries:
  incidence: |
    select
        month_on_book,
        default_probability,
        default_lower_bound,
        default_upper_bound,
        prepayment_probability,
        prepayment_lower_bound,
        prepayment_upper_bound
    from loan_incidence
    order by month_on_book
rows:
  - cols:
      - &risk
        type: line
        query: incidence
        title: Defaulted
        x: month_on_book
        y: [default_lower_bound, default_upper_bound, default_probability]
        x_label: Month on book
        y_label: "% of loans, by then"
        style:
          legend: {visible: false}
          axis_y: {labels: {format: ".1~%"}}
          color: {categorical: {palette: ["#a9bfd6", "#a9bfd7", "#16324f"]}}
      - <<: *risk
        title: Prepaid
        y: [prepayment_lower_bound, prepayment_upper_bound, prepayment_probability]
