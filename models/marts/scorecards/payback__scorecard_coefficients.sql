-- One row per fitted model, attribute and bin, and one for each term of its baseline.
with

    cards as (select *, link != 'linear' as has_odds from {{ ref("int_payback__cards") }}),

    baseline_terms as (
        {{ payback.read_artifact(ref("int_payback__fits"), "baseline_terms", {"card_id": "text", "term": "text", "coefficient": "double", "standard_error": "double", "p_value": "double"}) }}
    ),

    estimates as (
        select card_id, attribute, bin, coefficient, standard_error, p_value, vif, true as is_bin
        from {{ ref("int_payback__bins") }}
        where accounts > 0
        union all
        select
            card_id,
            '(baseline)' as attribute,
            term as bin,
            coefficient,
            standard_error,
            p_value,
            null as vif,
            false as is_bin
        from baseline_terms
    )

select
    cards.scorecard,
    cards.model,
    cards.segment,
    estimates.attribute,
    estimates.bin,
    cards.is_in_use,
    estimates.coefficient,
    estimates.standard_error,
    estimates.p_value,
    case when has_odds and is_bin then exp(coefficient) end as odds_ratio,
    case
        when has_odds and is_bin then exp(coefficient - {{ payback.z_95() }} * standard_error)
    end as odds_ratio_lower,
    case
        when has_odds and is_bin then exp(coefficient + {{ payback.z_95() }} * standard_error)
    end as odds_ratio_upper,
    estimates.vif
from cards
inner join estimates on cards.card_id = estimates.card_id
