-- Eight months at most, in steps that meet whole years, so that both measures fit across one sheet.
with
    groups as (select * from survival_tables where risk = $risk and model = 'application'),
    span as (
        select last_month, min(step) as step
        from
            (select max(month_on_book) as last_month from groups where survival is not null),
            unnest([1, 2, 3, 6, 12, 24, 60, 120]) as steps (step)
        where last_month <= 8 * step
        group by last_month
    )
select
    concat_ws(' to ', lowest_score, nullif(highest_score, lowest_score)) as "Points",
    as_number(loans, 0) as "Loans",
    map_from_entries(list((month_on_book, as_number(100 * incidence, 1)) order by month_on_book))
        as "Share to expect by month (%)",
    map_from_entries(list((month_on_book, as_number(100 * survival, 1)) order by month_on_book))
        as "Survival to month (%)"
from groups, span
where month_on_book = last_month or (month_on_book < last_month and month_on_book % step = 0)
group by score_group, lowest_score, highest_score, groups.loans
order by score_group
