-- One row per time-to-profit card and month on book: the odds of first being covered in that month,
-- at the card's zero_score.
{{ config(materialized="view") }}

{{ payback.read_artifact(ref("int_payback__fits"), "month_odds", {"card_id": "text", "month_on_book": "integer", "odds": "double"}) }}
