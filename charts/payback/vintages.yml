queries:
  curves: |
    with
        cohorts as (
            select cohort, ntile(6) over (order by cohort) as part, max(month_on_book) as age
            from vintages
            where cohort != 'all'
            group by cohort
            having age >= 3
        ),
        parts as (
            select
                part,
                min(cohort) || ' to ' || max(cohort) as first_used,
                min(age) as age
            from cohorts
            group by part
        )
    select
        parts.first_used,
        month_on_book,
        sum(cumulative_profit) / sum(customers) as profit,
        sum(share_covered * customers) / sum(customers) as covered
    from vintages
    inner join cohorts using (cohort)
    inner join parts using (part)
    where month_on_book <= parts.age and customers > 0
    group by all
    order by all
rows:
  - cols:
      - &vintage
        type: line
        query: curves
        title: Cumulative profit
        x: month_on_book
        y: profit
        color: first_used
        x_label: Month on book
        y_label: Per customer (book currency)
        height: 360
      - <<: *vintage
        title: Covered in the month
        y: covered
        y_label: "% of customers"
        style: {axis_y: {labels: {format: percent_whole}}}
style:
  charts:
    color:
      categorical:
        palette: ["#0b2f63", "#3f8cc4", "#9cc3e4", "#f0b870", "#e67e22", "#8c2d04"]
