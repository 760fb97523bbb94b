-- One row per scorecard or loan model and member that it scores, with the sums of its bins' points
-- and effects.
{{ payback.stop_if_frozen_models_cannot_score() }}

with

    scorecards as (select * from {{ ref("int_payback__scorecards") }}),

    card_variables as (select * from {{ ref("int_payback__loan_card_variables") }}),

    -- A route says which segment's members a fitted model scores, and under which name.
    routes as (
        select scorecard_id, model, segment, is_in_use, percentile
        from {{ payback.fitted(["profit", "card"], "routes", every_date=true) }} as printed
        union all
        select scorecard_id, model, segment, is_in_use, null as percentile
        from scorecards
        where kind != 'scorecard'
    ),

    routed as (
        select
            routes.scorecard_id,
            routes.model,
            routes.is_in_use
            and members.known_at = 'now'
            and not scorecards.is_champion as is_in_use,
            routes.percentile,
            members.member_id,
            members.segment,
            scorecards.constant
        from routes
        inner join scorecards on routes.scorecard_id = scorecards.scorecard_id
        inner join
            {{ ref("int_payback__members") }} as members
            on scorecards.known_at is not distinct from members.known_at
            and scorecards.population = members.population
            and routes.segment in ('all', members.segment)
        left join
            (select distinct member_id from card_variables) as holders
            on members.member_id = holders.member_id
        where
            case
                when members.is_applicant or scorecards.is_champion
                then routes.is_in_use
                else members.known_at = 'now'
            end
            and (
                scorecards.kind != 'loan_model'
                or routes.model = 'application'
                or holders.member_id is not null
            )
    ),

    -- Millions of rows are grouped far sooner by a number than by a name.
    numbers as (
        select scorecard_id, cast(row_number() over (order by scorecard_id) as integer) as place
        from scorecards
    ),

    parts as (
        select
            cell_id,
            place,
            points,
            case when is_neutral then 1 else 0 end as unseen_values,
            {{ payback.thousandths("cox_effect") }} as cox_effect,
            {{ payback.thousandths("logistic_effect") }} as logistic_effect
        from {{ ref("int_payback__cell_points") }}
        inner join numbers using (scorecard_id)
    ),

    totals as (
        {{ payback.sum_over_cells("parts", ["points", "unseen_values", "cox_effect", "logistic_effect"], ["place"]) }}
    ),

    behaviour as (
        select
            scorecard_id,
            member_id,
            sum(points) as points,
            count(case when is_neutral then 1 end) as unseen_values,
            {{ payback.exact_sum("1000 * (cox_effect + cox_slope * value)") }} as cox_effect,
            {{ payback.exact_sum("1000 * (logistic_effect + logistic_slope * value)") }}
            as logistic_effect
        from card_variables
        inner join
            {{ ref("int_payback__cell_points") }} as bins
            on card_variables.variable = bins.attribute
            and coalesce(value >= lower_bound, true)
            and coalesce(value < upper_bound, true)
        where cox_slope is not null
        group by scorecard_id, member_id
    ),

    schedules as (
        select scorecard_id, member_id, scheduled_month
        from {{ ref("int_payback__member_cells") }}
        inner join
            {{ payback.fitted("profit", "scheduled_cells", every_date=true) }} as scheduled_cells
            using (cell_id)
    )

-- A model in which no attribute is significant has a constant alone.
select
    scorecard_id,
    member_id,
    model,
    is_in_use,
    segment,
    percentile,
    cast(constant + coalesce(totals.points, 0) + coalesce(behaviour.points, 0) as integer) as score,
    -- 0 where no schedule times the model.
    coalesce(scheduled_month, 0) as scheduled_month,
    cast(
        coalesce(totals.unseen_values, 0) + coalesce(behaviour.unseen_values, 0) as integer
    ) as unseen_values
    {%- for effect in ["cox_effect", "logistic_effect"] %}
        ,
        (coalesce(cast(totals.{{ effect }} as double), 0) + coalesce(behaviour.{{ effect }}, 0))
        / 1000 as {{ effect }}
    {%- endfor %}
from routed
inner join numbers using (scorecard_id)
left join totals using (place, member_id)
left join behaviour using (scorecard_id, member_id)
left join schedules using (scorecard_id, member_id)
