-- One row per product, risk band and term: today's rate, the rate that breaks even, and the one
-- that earns most for each offer, or why none is recommended.
{{ payback.mart() }}

with

    today as (
        select
            demand.population,
            risk_band,
            demand.term_months,
            {{ payback.exact_sum("annual_rate") }} / count(*) as current_rate,
            median(break_even_rate) as break_even_rate
        from {{ ref("int_payback__take_up") }} as demand
        inner join
            {{ ref("int_payback__offered_values") }} as made on demand.member_id = made.member_id
        inner join
            {{ ref("int_payback__application_rates") }} as rates
            on demand.member_id = rates.member_id
        where
            demand.input = 'offers'
            and not exists (
                select 1
                from {{ ref("int_payback__take_cells") }} as cells
                where cells.is_lacking and cells.population = demand.population
            )
        group by 1, 2, 3
    ),

    best as (
        select *
        from
            (
                select
                    {{ payback.value_population("product") }} as population,
                    risk_band,
                    term_months,
                    annual_rate,
                    value_per_offer,
                    gain,
                    gain_lower,
                    gain_upper,
                    row_number() over (
                        partition by product, risk_band, term_months
                        order by value_per_offer desc, annual_rate asc
                    ) as place
                from {{ ref("payback__rate_curves") }}
            ) as ranked
        where place = 1
    ),

    judged as (
        select
            *,
            case
                when refusal is not null
                then refusal
                when gain is null
                then 'take-up is not known to fall with the rate for such applicants'
                when value_per_offer <= 0
                then 'no rate that was offered to such applicants earns money'
                when gain <= 0
                then 'today''s own rates earn as much as any one rate would'
            end as reason
        from {{ payback.fitted("offer", "bands") }} as bands
        inner join today using (population, risk_band, term_months)
        inner join
            (
                select population, reason as refusal
                from {{ payback.fitted("offer", "models") }} as fitted
            ) as models using (population)
        left join best using (population, risk_band, term_months)
    )

select
    {{ payback.value_product("population") }} as product,
    risk_band,
    term_months,
    offers,
    take_rate,
    lowest_rate,
    highest_rate,
    current_rate,
    break_even_rate,
    case when reason is null then annual_rate end as recommended_rate,
    {%- for name in ["gain", "gain_lower", "gain_upper"] %}
        case when reason is null then {{ name }} end as {{ name }},
    {%- endfor %}
    reason
from judged
