-- One row per account, application or offer whose annual_rate is not the yearly fraction that it
-- should be. The interest that was charged shows the unit. A rate that nothing explains
-- `is_doubtful`, and stops the run. docs/methods.md gives the outline.
-- depends_on: {{ ref("stg_payback__reshaped") }}
{%- set book = payback.loaded_book() %}
with

    -- The monthly units lie nearer to the yearly ones, so they must fit more closely.
    units as (
        select known_units.*
        from
            (
                -- fmt: off
                values
                ('yearly fractions',     1e0,   1e0,    true),
                ('percentages',          1e-2,  25e-1,  true),
                ('basis points',         1e-4,  25e-1,  true),
                ('monthly fractions',    12e0,  125e-2, false),
                ('monthly percentages',  12e-2, 125e-2, false),
                ('a hundred times less', 1e2,   125e-2, false)
                -- fmt: on
            ) as known_units(unit, scale, tolerance, is_common)
    ),

    stated as (
        select count(*) > 0 as accounts_state_unit
        from {{ ref("stg_payback__input_columns") }}
        where column_name = 'annual_rate_unit' and input = 'accounts'
    ),

    -- Interest may be charged once a year, or only in some months, so there are two yields.
    yields as (
        select
            account_id,
            {{ payback.divide("12 * sum(interest)", "sum(opening)") }} as overall,
            {{ payback.divide("12 * sum(greatest(interest, 0))", "sum(case when interest > 0 then opening end)") }}
            as charged
        from
            (
                select account_id, interest, {{ payback.opening_balance() }} as opening
                from {{ ref("stg_payback__statements") }}
                where coalesce(days_past_due, 0) <= 0
            ) as statements
        where
            opening > 0.05
            {%- if book.shape != "statements" and not ("payments" in book.columns and "principal_paid" in book.columns) %}
                -- Interest that was derived from the rate cannot vouch for it.
                and account_id not in (
                    select derived.account_id
                    from {{ ref("stg_payback__reshaped") }} as derived
                    where derived.derived_interest != 0
                )
            {%- endif %}
        group by account_id
        having sum(interest) > 0
    ),

    accounts as (
        select
            account_id,
            annual_rate as written,
            coalesce(product = 'instalment', term_months > 0, false) as is_loan,
            overall,
            charged
        from {{ ref("stg_payback__accounts_loaded") }}
        left join yields using (account_id)
        where annual_rate > 0 and {{ payback.is_in_currency() }}
    ),

    -- Flat rates, fees and free periods part a rate from its yield, so as written it has most room.
    fitted as (
        select
            accounts.*,
            units.*,
            count(units.unit) over (partition by units.unit) as fits,
            count(charged) over () as with_interest
        from accounts
        left join
            units
            on case
                when written between overall / 4 and charged * 4
                then scale = 1
                else written * scale between charged / tolerance and charged * tolerance
            end
    ),

    -- A book may join two systems, so an account that fits closely may differ from the rest.
    confirmed as (
        select
            *,
            2 * fits > with_interest and (is_common or fits >= 10) as is_main,
            is_common
            and (scale = 1 or written > 1)
            and written * scale / charged between 0.75 and 1.33 as is_close
        from fitted
    ),

    shown as (
        select
            unit,
            scale,
            bool_or(is_main) as is_main,
            median(written) as typical,
            max(written * scale) as highest
        from confirmed
        where is_main or is_close
        group by unit, scale
    ),

    -- Every other account takes the unit whose rates look most like its own.
    chosen as (
        select account_id, written, unit, scale, true as is_confirmed
        from confirmed
        where is_main or is_close
        union all
        select
            account_id,
            written,
            min_by(shown.unit, abs(ln(written / shown.typical))) as unit,
            coalesce(min_by(shown.scale, abs(ln(written / shown.typical))), 1) as scale,
            false as is_confirmed
        from confirmed
        left join shown on shown.is_main or written / shown.typical between 0.1 and 10
        where not coalesce(confirmed.is_main or confirmed.is_close, false)
        group by account_id, written
    ),

    whole_book as (
        select
            (select median(chosen.written * chosen.scale) from chosen) as usual_rate,
            (select max(shown.highest) from shown) as highest_shown,
            count(charged) >= 30
            and not bool_or(coalesce(is_main, false))
            and 2 * count(
                case
                    when unit is null and (written < overall or (is_loan and written > charged))
                    then 1
                end
            )
            > count(charged) as is_contradicted
        from confirmed
    ),

    applications as (
        {%- for input, key in {"applications": "application_id", "offers": "offer_id"}.items() %}
            select '{{ input }}' as input, {{ key }} as id, annual_rate as written
            from {{ ref("stg_payback__" ~ input ~ "_loaded") }}
            where
                annual_rate > 0
                and {{ payback.is_in_currency(input, key) }} {{ "union all" if not loop.last }}
        {%- endfor %}
    ),

    -- Applications share one unit, so that a single slip is not taken for a habit, and so do
    -- offers. Three can show a unit that the accounts do not have.
    batches as (
        select
            input,
            median(written) as typical,
            count(*) >= 3 as is_habit,
            count(column_name) > 0 as states_unit
        from applications
        left join
            (
                select *
                from {{ ref("stg_payback__input_columns") }}
                where column_name = 'annual_rate_unit'
            ) as stating using (input)
        group by input
    ),

    batch_units as (
        select
            input,
            min_by(units.unit, abs(ln(typical * units.scale / usual_rate))) as unit,
            min_by(units.scale, abs(ln(typical * units.scale / usual_rate))) as scale
        from units
        cross join batches
        cross join whole_book
        left join
            (select unit as main_unit from shown where is_main) as main on units.unit = main_unit
        where
            typical * units.scale / usual_rate between 0.33 and 3
            and (
                units.scale = 1
                or main_unit is not null
                or (is_common and is_habit and not states_unit)
            )
        group by input
    ),

    readings as (
        select
            'accounts' as input,
            account_id as id,
            written,
            unit,
            scale,
            -- The other shapes' schedules have already been built on the rate as it was written.
            ({{ book.shape != "statements" }} and scale != 1)
            or (
                not is_confirmed
                and not accounts_state_unit
                and (
                    is_contradicted
                    or written * scale > greatest(
                        1,
                        coalesce(
                            2 * highest_shown, case when usual_rate <= 1 then 10 * usual_rate end
                        )
                    )
                )
            ) as is_doubtful
        from chosen
        cross join whole_book
        cross join stated
        union all
        select
            input,
            id,
            written,
            unit,
            coalesce(scale, 1) as scale,
            unit is null
            and is_habit
            and typical > greatest(1, usual_rate)
            and not states_unit as is_doubtful
        from applications
        inner join batches using (input)
        left join batch_units using (input)
        cross join whole_book
    )

select distinct input, id, written, unit, round(written * scale, 12) as annual_rate, is_doubtful
from readings
where scale != 1 or is_doubtful
