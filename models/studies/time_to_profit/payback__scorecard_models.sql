-- One row per scorecard, model and segment that was fitted: its kind, size and scale.
{{ payback.mart() }}

with

    scorecards as (
        select *
        from {{ ref("int_payback__scorecards") }}
        where kind = 'scorecard' and known_at = 'now'
    ),

    selections as {{ payback.fitted(["profit", "card"], "scorecards") }},

    gains as {{ payback.fitted("profit", "segment_gains") }},

    populations as {{ payback.fitted("reference", "populations") }}

select
    scorecards.scorecard,
    scorecards.model,
    scorecards.segment,
    scorecards.is_in_use,
    scorecards.link,
    scorecards.baseline,
    scorecards.accounts as customers,
    coalesce(populations.is_sampled, false) as is_sampled,
    gains.log_likelihood_gain,
    case when scorecards.link != 'linear' then scorecards.zero_score end as base_score,
    case when scorecards.link != 'linear' then 1 end as base_odds,
    case
        when scorecards.link != 'linear' then round(scorecards.points_per_unit * ln(2), 9)
    end as points_to_double_odds,
    scorecards.zero_score,
    scorecards.points_per_unit,
    selections.significance,
    coalesce(selections.shrinkage, 1) as shrinkage
from scorecards
inner join selections on scorecards.scorecard_id = selections.scorecard_id
left join gains on scorecards.scorecard_id = gains.scorecard_id
left join populations on scorecards.population = populations.population
