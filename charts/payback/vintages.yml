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
                concat_ws(' to ', min(cohort), nullif(max(cohort), min(cohort))) as first_used,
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
charts:
  - &vintage {title: "Profit so far, for each customer", type: line, query: curves, x: month_on_book, x_format: count, x_label: Month on book, y: profit, y_format: money, series: first_used, shaded: true}
  - {<<: *vintage, title: Share whose profit covers what they owe, y: covered, y_format: percent}
