-- One row per time-to-profit scorecard, score, scheduled month and month on book: the hazard of
-- first being covered in that month (paper 1, eq. 4) and the chance of having been covered by then.
-- The schedule's points stand for its lags, so they are taken off the score where those apply.
with

    scorecards as (select * from {{ ref("int_payback__scorecards") }}),

    scores as (
        select distinct scorecard_id, score, scheduled_month
        from {{ ref("int_payback__points_totals") }}
    ),

    month_odds as {{ payback.fitted("profit", "month_odds", every_date=true) }},

    schedules as (
        select distinct scorecard_id, scheduled_month, points
        from {{ payback.fitted("profit", "scheduled_cells", every_date=true) }} as scheduled_cells
    ),

    -- The last lag holds for all later months.
    lags as (
        select *, max(months_late) over (partition by scorecard_id) as last_lag
        from {{ payback.fitted("profit", "schedule_lags", every_date=true) }} as schedule_lags
    ),

    months as (
        select
            scores.scorecard_id,
            scores.score,
            scores.scheduled_month,
            month_odds.month_on_book,
            month_odds.odds
            * coalesce(lags.factor, 1)
            * exp(
                coalesce(month_odds.slope, 1)
                * (scores.score - coalesce(schedules.points, 0) - scorecards.zero_score)
                / scorecards.points_per_unit
            ) as odds
        from scores
        inner join scorecards on scores.scorecard_id = scorecards.scorecard_id
        inner join month_odds on scores.scorecard_id = month_odds.scorecard_id
        left join
            schedules
            on scores.scorecard_id = schedules.scorecard_id
            and scores.scheduled_month = schedules.scheduled_month
        left join
            lags
            on scores.scorecard_id = lags.scorecard_id
            and lags.months_late
            = least(month_odds.month_on_book - scores.scheduled_month, lags.last_lag)
    )

select
    scorecard_id,
    score,
    scheduled_month,
    month_on_book,
    odds / (1 + odds) as hazard,
    -- Rounded, so that the order of a sum cannot change a customer's rank.
    round(
        1 - exp(
            - sum(ln(1 + odds)) over (
                partition by scorecard_id, score, scheduled_month
                order by month_on_book
                rows between unbounded preceding and current row
            )
        ),
        12
    ) as probability
from months
