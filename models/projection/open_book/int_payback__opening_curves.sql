-- One row per date, value model and month on book: the hazards that were to be expected at opening,
-- of an account whose effects sum to zero, and the default hazard summed to that month.
with

    curves as (
        {{ payback.value_curves(payback.fitted("value", "months", every_date=true), "(select 1200 as steps) as longest_life", "(" ~ payback.whole_numbers("month_on_book", 1, 1200) ~ ")") }}
    )

select
    *,
    {%- for ahead in [1, 2, 3] %}
        lead(default_hazard, {{ ahead }}) over (
            partition by known_at, population order by month_on_book
        ) as default_hazard_{{ ahead }},
    {%- endfor %}
    lead(closing_hazard) over (
        partition by known_at, population order by month_on_book
    ) as closing_hazard_1,
    cast(
        sum(cast(default_hazard as decimal(18, 12))) over (
            partition by known_at, population
            order by month_on_book
            rows between unbounded preceding and current row
        ) as double
    ) as hazard_so_far
from curves
