-- One row per member whose product has offers: its band of similar applicants, and its chance of
-- taking an offer as a line in the rate. `is_priced` where that line is known to fall.
with

    members as (
        select
            member_id,
            population,
            subject_id,
            members.account_id,
            members.input,
            members.input_id,
            members.offer_kind,
            case when population = 'value_loans' then term_months else 0 end as term_months
        from {{ ref("int_payback__populations") }} as members
        inner join {{ ref("int_payback__subjects") }} using (subject_id)
        where
            known_at = 'now'
            and coalesce(
                members.offer_kind = 'sampled',
                members.input = 'applications' or population = 'value_cards'
            )
    ),

    parts as (
        select
            cell_id,
            {{ payback.thousandths("level") }} as level,
            {{ payback.thousandths("risk") }} as risk
        from {{ payback.fitted("offer", "effects") }} as fitted
    ),

    totals as ({{ payback.sum_over_cells("parts", ["level", "risk"]) }}),

    scored as (
        select
            *,
            cast(coalesce(level, 0) as double) / 1000 as own_level,
            cast(coalesce(risk, 0) as double) / 1000 as own_risk,
            least(
                greatest(cast(coalesce(risk, 0) as double) / 1000, lowest_risk), highest_risk
            ) as held_risk
        from members
        inner join {{ payback.fitted("offer", "models") }} as models using (population)
        left join totals using (member_id)
    ),

    sloped as (
        select
            *,
            slope + slope_per_risk * held_risk as take_slope,
            {{ payback.z_95() }} * sqrt(
                slope_variance
                + 2 * covariance * held_risk
                + slope_per_risk_variance * power(held_risk, 2)
            ) as slope_margin
        from scored
    )

select
    member_id,
    sloped.population,
    account_id,
    input,
    input_id,
    bands.risk_band,
    sloped.term_months,
    bands.lowest_rate,
    bands.highest_rate,
    intercept + own_level - take_slope * usual_rate as take_log_odds,
    take_slope,
    slope_margin,
    coalesce(take_slope + slope_margin < 0 and bands.risk_band is not null, false) as is_priced
from sloped
left join
    {{ payback.fitted("offer", "bands") }} as bands
    on sloped.population = bands.population
    and sloped.term_months = bands.term_months
    and own_risk >= bands.from_risk
    and own_risk < bands.to_risk
