-- One row per state of today's open customers and month ahead: the chance of first being covered
-- in that month, from the whole state and from month on book alone.
{{ payback.stop_if_frozen_models_cannot_score() }}

with

    return_bands as {{ payback.fitted("forecast", "return_bands") }},

    life_table as {{ payback.fitted("forecast", "life_table") }},

    hazards as {{ payback.fitted("forecast", "hazards") }},

    lead_factors as {{ payback.fitted("forecast", "lead_factors") }},

    months_ahead as ({{ payback.whole_numbers("months_ahead", 1, 12) }}),

    -- Band 0 is for a segment and month on book that training never reached.
    states as (
        select
            waiting.segment,
            waiting.month_on_book,
            coalesce(return_bands.band, 0) as band,
            count(*) as customers,
            cast(sum(waiting.first_loan_value) as double) as value,
            cast(
                sum(
                    cast(waiting.first_loan_value as decimal(20, 2)) * waiting.first_loan_value
                ) as double
            ) as squared_value
        from {{ ref("int_payback__waiting_months") }} as waiting
        left join
            return_bands
            on waiting.segment = return_bands.segment
            and waiting.month_on_book = return_bands.month_on_book
            and waiting.return_step between return_bands.first_step and return_bands.last_step
        where waiting.is_current
        group by 1, 2, 3
    ),

    futures as (
        select
            states.*,
            months_ahead.months_ahead,
            life_table.is_observed,
            least(life_table.hazard, 0.999) as simple_hazard,
            least(
                coalesce(hazards.hazard, life_table.hazard) * coalesce(lead_factors.factor, 1),
                0.999
            ) as hazard
        from states
        cross join months_ahead
        inner join
            life_table
            on states.month_on_book + months_ahead.months_ahead = life_table.month_on_book
        left join
            hazards
            on states.segment = hazards.segment
            and states.band = hazards.band
            and life_table.month_on_book = hazards.month_on_book
        left join
            lead_factors
            on states.segment = lead_factors.segment
            and states.band = lead_factors.band
            and months_ahead.months_ahead = lead_factors.months_ahead
    )

select
    months_ahead,
    customers,
    value,
    squared_value,
    is_observed,
    segment,
    month_on_book,
    band,
    hazard / (1 - hazard) * exp(sum(ln(1 - hazard)) over so_far) as chance,
    simple_hazard
    / (1 - simple_hazard)
    * exp(sum(ln(1 - simple_hazard)) over so_far) as simple_chance
from futures
window
    so_far as (
        partition by segment, month_on_book, band
        order by months_ahead
        rows between unbounded preceding and current row
    )
