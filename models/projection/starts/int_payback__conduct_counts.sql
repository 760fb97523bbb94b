-- One row per date, product and pattern of conduct among accounts that were up to date: the
-- defaults that followed, in three months and in the nine after, and those that were expected at
-- opening.
{%- set traits = payback.conduct_traits() | join(", ") %}
select
    known_at,
    population,
    has_curve,
    {{ traits }},
    {{ payback.money_sum("case when months_to_default <= 3 then weight end") }} as defaults_soon,
    {{ payback.money_sum("case when months_to_default > 3 then weight end") }} as defaults_later
    {%- for when in [1, 2, 3, "later"] %}
        ,
        {{ payback.money_sum("1e4 * weight * expected_" ~ when ~ " * " ~ ("later" if when == "later" else "soon") ~ "_climate") }}
        / 1e4 as expected_{{ when }}
    {%- endfor %}
from {{ ref("int_payback__conduct_months") }}
where state = 'current'
group by known_at, population, has_curve, {{ traits }}
