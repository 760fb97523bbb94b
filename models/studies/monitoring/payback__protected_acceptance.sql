-- One row per scorecard, period, protected attribute, group and overall acceptance rate: the share
-- of the group that the cut-off accepts. Those who tie at the cut-off are accepted pro rata.
{{ payback.mart() }}

with

    rates as ({{ payback.acceptance_rates() }}),

    -- The frame ends with the last tie, so `down_to_here` counts everyone as good or better.
    ranked as (
        select
            *,
            sum(people) over (
                partition by scorecard, period, attribute order by ranking desc
            ) as down_to_here,
            sum(people) over (partition by scorecard, period, attribute, ranking) as tied,
            sum(people) over (partition by scorecard, period, attribute) as everyone
        from {{ ref("int_payback__protected_scores") }}
    ),

    accepted as (
        select
            scorecard,
            period,
            attribute,
            group_name,
            acceptance_rate,
            cast(sum(people) as bigint) as people,
            {{ payback.exact_sum("people * least(greatest(cast(acceptance_rate * everyone - down_to_here + tied as double) / tied, 0), 1)") }}
            as accepted
        from ranked
        cross join rates
        group by scorecard, period, attribute, group_name, acceptance_rate
    )

select
    scorecard,
    period,
    attribute,
    group_name,
    acceptance_rate,
    people,
    accepted / people as group_rate,
    {{ payback.share_bound("accepted", "people", -1) }} as group_rate_lower,
    {{ payback.share_bound("accepted", "people", 1) }} as group_rate_upper,
    -- A handful of people would set the mark by chance.
    {{ payback.divide("accepted / people", "max(case when people >= 30 then accepted / people end) over (partition by scorecard, period, attribute, acceptance_rate)") }}
    as impact_ratio
from accepted
