-- One row per scorecard, model and segment that was fitted: its kind, size and scale.
with

    cards as (select * from {{ ref("int_payback__cards") }}),

    gains as (
        {{ payback.read_artifact(ref("int_payback__fits"), "segment_gains", {"card_id": "text", "log_likelihood_gain": "double"}) }}
    ),

    populations as (
        {{ payback.read_artifact(payback.fitted("reference"), "populations", {"population": "text", "is_sampled": "boolean"}) }}
    )

select
    cards.scorecard,
    cards.model,
    cards.segment,
    cards.is_in_use,
    cards.link,
    cards.baseline,
    cards.accounts as customers,
    coalesce(populations.is_sampled, false) as is_sampled,
    gains.log_likelihood_gain,
    case when cards.link != 'linear' then cards.zero_score end as base_score,
    case when cards.link != 'linear' then 1 end as base_odds,
    case
        when cards.link != 'linear' then round(cards.points_per_unit * ln(2), 9)
    end as points_to_double_odds,
    cards.zero_score,
    cards.points_per_unit
from cards
left join gains on cards.card_id = gains.card_id
left join populations on cards.population = populations.population
