-- One row per time-to-profit scorecard, score and month on book: the hazard of first being
-- covered in
-- that month (paper 1, eq. 4) and the chance of having been covered by then.
with

    scorecards as (select * from {{ ref("int_payback__scorecards") }}),

    scores as (select distinct scorecard_id, score from {{ ref("int_payback__points_totals") }}),

    month_odds as {{ payback.fitted("profit", "month_odds", every_date=true) }},

    months as (
        select
            scores.scorecard_id,
            scores.score,
            month_odds.month_on_book,
            month_odds.odds
            * exp((scores.score - scorecards.zero_score) / scorecards.points_per_unit) as odds
        from scores
        inner join scorecards on scores.scorecard_id = scorecards.scorecard_id
        inner join month_odds on scores.scorecard_id = month_odds.scorecard_id
    )

select
    scorecard_id,
    score,
    month_on_book,
    odds / (1 + odds) as hazard,
    -- Rounded, so that the order of a sum cannot change a customer's rank.
    round(
        1 - exp(
            - sum(ln(1 + odds)) over (
                partition by scorecard_id, score
                order by month_on_book
                rows between unbounded preceding and current row
            )
        ),
        12
    ) as probability
from months
