-- The one scorer: a row per fitted model and member that it scores, with the sums of its bins'
-- points and effects.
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
            routes.is_in_use and members.known_at = 'now' as is_in_use,
            routes.percentile,
            members.member_id,
            members.segment,
            scorecards.constant
        from routes
        inner join scorecards on routes.scorecard_id = scorecards.scorecard_id
        inner join
            {{ ref("int_payback__members") }} as members
            on scorecards.known_at = members.known_at
            and scorecards.population = members.population
            and routes.segment in ('all', members.segment)
        left join
            (select distinct member_id from card_variables) as holders
            on members.member_id = holders.member_id
        where
            case
                when
                    members.is_applicant
                    or members.known_at = 'champion'
                    or scorecards.kind = 'value_rate'
                then routes.is_in_use
                else members.known_at = 'now'
            end
            and (
                scorecards.kind != 'loan_model'
                or routes.model = 'application'
                or holders.member_id is not null
            )
    ),

    parts as (
        select scorecard_id, member_id, points, is_neutral, cox_effect, logistic_effect
        from {{ ref("int_payback__member_cells") }}
        inner join {{ ref("int_payback__cell_points") }} using (cell_id)
        union all
        select
            scorecard_id,
            member_id,
            points,
            is_neutral,
            cox_effect + cox_slope * value as cox_effect,
            logistic_effect + logistic_slope * value as logistic_effect
        from card_variables
        inner join
            {{ ref("int_payback__bins") }} as bins
            on card_variables.variable = bins.attribute
            and coalesce(value >= lower_bound, true)
            and coalesce(value < upper_bound, true)
        where cox_slope is not null
        union all
        select
            concat_ws('/', population, rate, known_at) as scorecard_id,
            member_id,
            0 as points,
            false as is_neutral,
            effect as cox_effect,
            null as logistic_effect
        from {{ ref("int_payback__member_cells") }}
        inner join
            {{ payback.fitted("value", "effects", every_date=true) }} as effects using (cell_id)
    ),

    schedules as (
        select scorecard_id, member_id, scheduled_month
        from {{ ref("int_payback__member_cells") }}
        inner join
            {{ payback.fitted("profit", "scheduled_cells", every_date=true) }} as scheduled_cells
            using (cell_id)
    ),

    -- Effects are summed in thousandths, to keep twelve decimals.
    totals as (
        select
            scorecard_id,
            member_id,
            sum(points) as points,
            count(case when is_neutral then 1 end) as unseen_values,
            {{ payback.exact_sum("1000 * cox_effect") }} / 1000 as cox_effect,
            {{ payback.exact_sum("1000 * logistic_effect") }} / 1000 as logistic_effect
        from parts
        group by scorecard_id, member_id
    )

-- A model in which no attribute is significant has a constant alone.
select
    scorecard_id,
    member_id,
    model,
    is_in_use,
    segment,
    percentile,
    cast(constant + coalesce(points, 0) as integer) as score,
    -- 0 where no schedule times the model.
    coalesce(scheduled_month, 0) as scheduled_month,
    cast(coalesce(unseen_values, 0) as integer) as unseen_values,
    coalesce(cox_effect, 0) as cox_effect,
    coalesce(logistic_effect, 0) as logistic_effect
from routed
left join totals using (scorecard_id, member_id)
left join schedules using (scorecard_id, member_id)
