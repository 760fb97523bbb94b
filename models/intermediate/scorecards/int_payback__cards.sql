-- One row per printed scorecard, or card: a scorecard has one for each model and segment.
-- A score less zero_score, over points_per_unit, is the log-odds or the predicted amount.
with

    cards as (
        {{
            payback.read_artifact(
                ref("int_payback__fits"),
                "cards",
                {
                    "card_id": "text",
                    "scorecard": "text",
                    "population": "text",
                    "model": "text",
                    "segment": "text",
                    "link": "text",
                    "baseline": "text",
                    "accounts": "bigint",
                    "mean_target": "double",
                    "constant": "integer",
                    "zero_score": "double",
                    "points_per_unit": "double",
                },
            )
        }}
    ),

    in_use as (select distinct card_id from {{ ref("int_payback__routes") }} where is_in_use)

select cards.*, in_use.card_id is not null as is_in_use
from cards
left join in_use on cards.card_id = in_use.card_id
