-- One row per product, risk band, term and rate within those that were offered: what the latest
-- offers would have brought at that one rate. The gain is against their own rates, and its interval
-- is that of the slope of take-up.
{{ payback.mart() }}

with

    terms as (select * from {{ ref("int_payback__offered_values") }} where input = 'offers'),

    made as (
        select
            made.input_id,
            risk_band,
            demand.term_months as band_term,
            lowest_rate,
            highest_rate,
            take_log_odds,
            take_slope,
            slope_margin,
            annual_rate as own_rate,
            {{ payback.take_at("annual_rate") }} * expected_value as own_worth,
            count(*) over (partition by made.product, risk_band, demand.term_months) as offers
        from terms as made
        inner join {{ ref("int_payback__take_up") }} as demand on made.member_id = demand.member_id
        where
            is_priced
            and not exists (
                select 1
                from {{ ref("int_payback__take_cells") }} as cells
                where cells.is_lacking and cells.population = made.population
            )
    ),

    tried as (
        select
            product,
            risk_band,
            band_term as term_months,
            annual_rate,
            count(*) as offers,
            {{ payback.exact_sum(payback.take_at("annual_rate")) }} / count(*) as take_probability,
            {{ payback.exact_sum("expected_value") }} / count(*) as expected_value,
            {%- for name, sign in {"gain": 0, "flatter": 1, "steeper": -1}.items() %}
                {%- set odds = "take_log_odds + " ~ sign ~ " * slope_margin * (annual_rate - own_rate)" %}
                {{ payback.exact_sum(payback.take_at("annual_rate", odds) ~ " * expected_value - own_worth") }}
                / count(*) as {{ name }},
            {%- endfor %}
            {{ payback.exact_sum("own_worth") }} / count(*) as own_worth
        from terms
        inner join made using (input_id)
        where change = 'rate' and annual_rate between lowest_rate and highest_rate
        group by product, risk_band, band_term, annual_rate
        having count(*) = max(made.offers)
    )

select
    product,
    risk_band,
    term_months,
    annual_rate,
    offers,
    take_probability,
    expected_value,
    own_worth + gain as value_per_offer,
    gain,
    least(gain, flatter, steeper) as gain_lower,
    greatest(gain, flatter, steeper) as gain_upper
from tried
