-- One row per month on book and measure: Welch's test of the first cohort against the last.
{{ payback.mart() }}

with

    contrasts as (select * from {{ ref("int_payback__cohort_contrasts") }}),

    tests as {{ payback.fitted("significance", "cohorts") }}

select
    month_on_book,
    measure,
    first_cohort,
    last_cohort,
    first_customers,
    last_customers,
    first_mean,
    last_mean,
    t_statistic,
    degrees_of_freedom,
    p_value,
    reason
from contrasts
inner join tests using (month_on_book, measure)
