-- One row per fitted model, attribute and bin, and one for each term of its baseline.
{{ payback.mart() }}

with

    scorecards as (
        select *, link != 'linear' as has_odds
        from {{ ref("int_payback__scorecards") }}
        where kind = 'scorecard' and known_at = 'now'
    ),

    baseline_terms as {{ payback.fitted(["profit", "card"], "baseline_terms") }},

    estimates as (
        select
            scorecard_id, attribute, bin, coefficient, standard_error, p_value, vif, true as is_bin
        from {{ payback.fitted(["profit", "card"], "bins") }} as fitted
        where accounts > 0
        union all
        select
            scorecard_id,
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
    scorecards.scorecard,
    scorecards.model,
    scorecards.segment,
    estimates.attribute,
    estimates.bin,
    scorecards.is_in_use,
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
from scorecards
inner join estimates on scorecards.scorecard_id = estimates.scorecard_id
