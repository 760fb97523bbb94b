-- One row per time-to-profit card, score and month on book: the hazard of first being covered in
-- that month (paper 1, eq. 4) and the chance of having been covered by then.
with

    cards as (select * from {{ ref("int_payback__cards") }}),

    scores as (select distinct card_id, score from {{ ref("int_payback__points_totals") }}),

    month_odds as (select * from {{ ref("int_payback__month_odds") }}),

    months as (
        select
            scores.card_id,
            scores.score,
            month_odds.month_on_book,
            month_odds.odds * exp((scores.score - cards.zero_score) / cards.points_per_unit) as odds
        from scores
        inner join cards on scores.card_id = cards.card_id
        inner join month_odds on scores.card_id = month_odds.card_id
    )

select
    card_id,
    score,
    month_on_book,
    odds / (1 + odds) as hazard,
    -- Rounded, so that the order of a sum cannot change a customer's rank.
    round(
        1 - exp(
            - sum(ln(1 + odds)) over (
                partition by card_id, score
                order by month_on_book
                rows between unbounded preceding and current row
            )
        ),
        12
    ) as probability
from months
