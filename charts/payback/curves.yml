queries:
  terms: |
    with
        outcomes as (select first_account_id, months_at_risk, time_to_profit, covered_by from customer_outcomes),
        summary as (select account_id, term_months from account_summary),
        curves as (select *, dense_rank() over (order by customers desc, term != 'all', term) as size from being_covered('outcomes', 'summary'))
    select month, if(term = 'all', 'All terms', term_name(term)) as name, covered
    from curves
    where (term = 'all' or (size <= 7 and (select max(size) from curves) > 2))
        and not exists (from analyses where analysis = 'cumulative_profit' and status = 'skipped')
    order by try_cast(term as double) nulls first, month
  fifths: |
    select
        month_on_book,
        ['Worst fifth', '2nd', '3rd', '4th', 'Best fifth'][(score_band::integer + 1) // 2] as name,
        sum(observed * customers) / sum(customers) as covered
    from time_to_profit_curves
    where sample = 'holdout' and score_band != 'all'
    group by all
    order by min(score_band), month_on_book
charts:
  - &curve {title: By term, type: line, query: terms, x: month, x_format: count, x_label: Month on book, y: covered, y_format: percent, series: name, bold: All terms}
  - {<<: *curve, title: By the score at application, query: fifths, x: month_on_book, shaded: true}
