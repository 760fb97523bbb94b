with
    outcomes as (select sample, cohort, entry_month, exit_month, outcome from loan_outcomes),
    whole_book as (
        select
            month_on_book as month,
            unnest(['default', 'prepayment']) as risk,
            unnest([default_probability, prepayment_probability]) as share,
            unnest([default_lower_bound, prepayment_lower_bound]) as low,
            unnest([default_upper_bound, prepayment_upper_bound]) as high,
            (select min(month_on_book) from loan_incidence) as first_month
        from loan_incidence
        qualify month_on_book % 6 = 0 or month_on_book = max(month_on_book) over ()
    ),
    samples as (
        select
            risk,
            month,
            max(share) filter (sample = 'train') as earlier,
            max(share) filter (sample = 'holdout') as later,
            min(month) over () as compared_from
        from incidence_by_sample('outcomes')
        group by risk, month
    ),
    ranking as (
        select risk, value as concordance
        from loan_performance
        where (model, method, sample, metric) = ('application', 'cox', 'holdout', 'concordance')
    )
select
    *,
    (select count(*) from outcomes) as loans,
    (select min(cohort) from outcomes where sample = 'holdout') as split
from whole_book
left join samples using (risk, month)
left join ranking using (risk)
