-- One row per scorecard, rival and sample: which ranks better, and what each would have earned.
{{ payback.mart() }}

with

    earned as (
        select
            scorecard,
            rival,
            sample,
            {%- for name, side in {"realised_value": "scorecard_only", "rival_value": "rival_only"}.items() %}
                {{ payback.exact_sum("case when accepted_by in ('both', '" ~ side ~ "') then realised_value end") }}
                as {{ name }},
            {%- endfor %}
            cast(
                sum(case when accepted_by = 'scorecard_only' then customers else 0 end) as bigint
            ) as swapped
        from {{ ref("payback__scorecard_swaps") }}
        where round(100 * acceptance_rate) = 70
        group by scorecard, rival, sample
    )

select
    scorecard,
    rival,
    sample,
    contrasts.accounts as customers,
    contrasts.auc,
    contrasts.rival_auc,
    contrasts.auc_gain,
    contrasts.auc_gain_lower,
    contrasts.auc_gain_upper,
    contrasts.p_value,
    earned.realised_value as value_at_70,
    earned.rival_value as rival_value_at_70,
    earned.swapped as swapped_at_70,
    contrasts.attributes_added,
    contrasts.attributes_dropped,
    contrasts.reason
from {{ payback.fitted("comparison", "contrasts") }} as contrasts
left join earned using (scorecard, rival, sample)
