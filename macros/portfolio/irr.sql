{#- A query of (band_id, irr) from `flows`, which has each band's `cash` by `months` from its first.
The rate is where the present value turns from positive to negative, and of several the nearest to
zero. A wide grid of monthly log rates finds that step, three finer ones narrow it, and a straight
line ends the search. A band without such a step has no row. -#}
{% macro internal_rates(flows) -%}
    with
        step_0 as (select distinct band_id, -1e0 as low, 1e0 as high from {{ flows }})
        {%- for pass in range(1, 5) %}
            {%- set points = 40 if loop.first else 12 %},

            grid_{{ pass }} as (
                select
                    band_id,
                    {%- if loop.first %} (point - 20) * abs(point - 20) / 4e2 as rate
                    {%- else %}
                        case
                            when point = {{ points }}
                            then high
                            else low + (high - low) * point / {{ points }}
                        end as rate
                    {%- endif %}
                from step_{{ pass - 1 }}
                cross join ({{ payback.whole_numbers("point", 0, points) }}) as points
            ),

            worth_{{ pass }} as (
                select
                    band_id,
                    rate,
                    -- Rounded, so that the order of a sum cannot change its sign between passes.
                    round(sum(cash * exp(least(- rate * months, 600))), 7) as worth
                from grid_{{ pass }}
                inner join {{ flows }} using (band_id)
                group by band_id, rate
            ),

            step_{{ pass }} as (
                select
                    band_id,
                    min_by(rate, abs(rate + next_rate)) as low,
                    min_by(next_rate, abs(rate + next_rate)) as high,
                    min_by(
                        rate + (next_rate - rate) * worth / (worth - next_worth),
                        abs(rate + next_rate)
                    ) as root
                from
                    (
                        select
                            *,
                            lead(rate) over (partition by band_id order by rate) as next_rate,
                            lead(worth) over (partition by band_id order by rate) as next_worth
                        from worth_{{ pass }}
                    ) as steps
                where worth >= 0 and next_worth < 0
                group by band_id
            )
        {%- endfor %}

    select band_id, round(exp(12 * root) - 1, 7) + 0 as irr
    from step_4
{%- endmacro %}
