-- One row per coming calendar month: the first loan value of today's open customers that is
-- expected to become covered in it, and by it.
{{ payback.mart() }}

{{ payback.stop_if_frozen_models_cannot_score() }}

with

    return_bands as {{ payback.fitted("forecast", "return_bands") }},

    life_table as {{ payback.fitted("forecast", "life_table") }},

    hazards as {{ payback.fitted("forecast", "hazards") }},

    lead_factors as {{ payback.fitted("forecast", "lead_factors") }},

    drift as {{ payback.fitted("forecast", "drift") }},

    book as (select max(last_month) as last_month from {{ ref("int_payback__calendar") }}),

    months_ahead as ({{ payback.whole_numbers("months_ahead", 1, 12) }}),

    -- Band 0 is for a segment and month on book that training never reached.
    states as (
        select
            waiting.segment,
            waiting.month_on_book,
            coalesce(return_bands.band, 0) as band,
            cast(sum(waiting.customers) as bigint) as customers,
            cast(sum(waiting.value) as double) as value,
            cast(sum(waiting.squared_value) as double) as squared_value
        from {{ ref("int_payback__waiting_counts") }} as waiting
        left join
            return_bands
            on waiting.segment = return_bands.segment
            and waiting.month_on_book = return_bands.month_on_book
            and waiting.return_step between return_bands.first_step and return_bands.last_step
        where waiting.is_current
        group by 1, 2, 3
    ),

    -- The life table ends at the horizon, past which nobody is counted as covered.
    futures as (
        select
            states.*,
            months_ahead.months_ahead,
            life_table.is_observed,
            least(coalesce(life_table.hazard, 0), 0.999) as simple_hazard,
            least(
                coalesce(hazards.hazard, life_table.hazard, 0) * coalesce(lead_factors.factor, 1),
                0.999
            ) as hazard
        from states
        cross join months_ahead
        left join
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
        where states.month_on_book < (select max(oldest.month_on_book) from life_table as oldest)
    ),

    -- The chance of first being covered in a month: from the whole state, and from month on book
    -- alone.
    chances as (
        select
            *,
            hazard / (1 - hazard) * exp(sum(ln(1 - hazard)) over so_far) as chance,
            simple_hazard
            / (1 - simple_hazard)
            * exp(sum(ln(1 - simple_hazard)) over so_far) as simple_chance,
            1 - exp(sum(ln(1 - hazard)) over so_far) as chance_so_far,
            bool_and(is_observed) over so_far as is_all_observed
        from futures
        window so_far as (partition by segment, month_on_book, band order by months_ahead)
    ),

    totals as (
        select
            months_ahead,
            {{ payback.exact_sum("customers * chance") }} as customers,
            {{ payback.exact_sum("value * chance") }} as amount,
            {{ payback.exact_sum("value * chance_so_far") }} as cumulative_amount,
            {{ payback.exact_sum("value * simple_chance") }} as amount_by_month_on_book,
            {{ payback.exact_sum("case when is_all_observed then 0 else value * chance end") }}
            as amount_extrapolated,
            greatest(sum(squared_value * chance * (1 - chance)), 0) as variance,
            greatest(
                sum(squared_value * chance_so_far * (1 - chance_so_far)), 0
            ) as cumulative_variance
        from chances
        group by 1
    ),

    -- Customers vary by chance, one by one; the whole book also drifts, all of it together.
    margins as (
        select
            totals.*,
            {{ payback.z_95() }} * sqrt(variance + power(drift.deviation * amount, 2)) as margin,
            {{ payback.z_95() }} * sqrt(
                cumulative_variance + power(drift.deviation * cumulative_amount, 2)
            ) as cumulative_margin
        from totals
        cross join drift
    )

select
    {{ payback.month_start("book.last_month + months_ahead") }} as month,
    months_ahead,
    customers,
    round(amount, 2) as amount,
    round(greatest(amount - margin, 0), 2) as amount_lower,
    round(amount + margin, 2) as amount_upper,
    round(cumulative_amount, 2) as cumulative_amount,
    round(greatest(cumulative_amount - cumulative_margin, 0), 2) as cumulative_amount_lower,
    round(cumulative_amount + cumulative_margin, 2) as cumulative_amount_upper,
    round(amount_by_month_on_book, 2) as amount_by_month_on_book,
    round(amount_extrapolated, 2) as amount_extrapolated
from margins
cross join book
