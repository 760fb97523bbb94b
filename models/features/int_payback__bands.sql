-- One row per attribute and value that an account has: the band of the portfolio that it falls in.
-- The bands look at no outcome and need no fit. Numbers are cut into about sixths, at round edges.
{%- set attributes = payback.shown_attributes() %}
with

    shown as (
        select false as is_given, attribute, attribute as shown_as
        from (values ('all'), ('product'), ('cohort'), ('cohort_year')) as cut(attribute)
        {%- for each in attributes %}
            union all
            select true, {{ payback.text(each.attribute) }}, {{ payback.text(each.name) }}
        {%- endfor %}
    ),

    counts as (
        select is_given, attribute, number_value, text_value, count(*) as accounts
        from ({{ payback.values_to_band() }}) as account_values
        group by is_given, attribute, number_value, text_value
    ),

    ranked as (
        select
            counts.*,
            shown.shown_as,
            count(counts.text_value) over whole as texts,
            row_number() over (
                partition by shown.shown_as, counts.number_value is null
                order by counts.text_value is null, counts.accounts desc, counts.text_value
            ) as place,
            bool_and(counts.number_value = floor(counts.number_value)) over whole as is_whole,
            count(counts.number_value) over whole <= 12
            -- A grade may be written as a number.
            or (
                (
                    (roles.role = 'lender_term' and counts.attribute != 'scheduled_cover_month')
                    or lower(shown.shown_as) like '%rating%'
                    or lower(shown.shown_as) like '%grade%'
                )
                and bool_and(
                    counts.number_value = floor(counts.number_value)
                    and counts.number_value between 0 and 100
                ) over whole
            ) as stays_whole,
            floor(
                6 * (
                    sum(counts.accounts) over (
                        partition by shown.shown_as, counts.number_value is null
                        order by counts.number_value
                    )
                    - counts.accounts
                )
                / sum(counts.accounts) over whole
            ) as sixth
        from counts
        inner join shown on counts.is_given = shown.is_given and counts.attribute = shown.attribute
        left join {{ ref("int_payback__roles") }} as roles on counts.attribute = roles.attribute
        window whole as (partition by shown.shown_as, counts.number_value is null)
    ),

    sixths as (
        select shown_as, min(number_value) as lowest
        from ranked
        where number_value is not null and not stays_whole
        group by shown_as, sixth
    ),

    -- An edge is rounded down to the largest power of ten that fits in the band below it, and in
    -- the band above.
    scales as (
        select
            shown_as,
            lowest,
            lag(lowest) over in_order is null as is_first,
            floor(
                log10(
                    least(lowest - lag(lowest) over in_order, (lead(lowest) over in_order) - lowest)
                )
                + 1e-9
            ) as digits
        from sixths
        window in_order as (partition by shown_as order by lowest)
    ),

    edges as (
        select distinct
            shown_as,
            case
                when is_first
                then null
                when digits >= 0
                then floor(lowest / power(10, digits)) * power(10, digits) + 0
                else floor(lowest * power(10, - digits) + 1e-9) / power(10, - digits) + 0
            end as edge
        from scales
    ),

    ranges as (
        select
            shown_as,
            edge as lower_bound,
            lead(edge) over (partition by shown_as order by edge nulls first) as upper_bound
        from edges
    ),

    labelled as (
        select
            ranked.*,
            case
                when ranked.stays_whole then ranked.number_value else ranges.lower_bound
            end as lower_bound,
            ranges.upper_bound,
            {{ payback.edge_text("case when stays_whole then number_value else ranges.lower_bound end") }}
            as lower_text,
            {{ payback.edge_text("ranges.upper_bound") }} as upper_text,
            ranked.is_given
            and ranked.texts > 100
            and (ranked.place > 25 or ranked.accounts = 1) as is_pooled
        from ranked
        left join
            ranges
            on ranked.shown_as = ranges.shown_as
            and ranked.number_value is not null
            and coalesce(ranked.number_value >= ranges.lower_bound, true)
            and coalesce(ranked.number_value < ranges.upper_bound, true)
    ),

    named as (
        select
            *,
            case
                when number_value is null and text_value is null
                then '(missing)'
                when
                    number_value is not null
                    and (stays_whole or (is_whole and upper_bound = lower_bound + 1))
                then lower_text
                when number_value is not null
                then
                    coalesce(
                        lower_text || ' to under ' || upper_text,
                        lower_text || ' and over',
                        'under ' || upper_text,
                        'any'
                    )
                when is_pooled
                then '(other)'
                -- A category that is spelt like one of those two stays apart from it.
                when replace(text_value, '"', '') in ('(missing)', '(other)')
                then concat('"', text_value, '"')
                else text_value
            end as band
        from labelled
    ),

    -- Numbers that differ only past the tenth decimal share a label, and so a band.
    bounded as (
        select *, min(lower_bound) over (partition by shown_as, band) as band_start from named
    )

select
    is_given,
    attribute as given_as,
    number_value,
    text_value,
    cast(dense_rank() over (order by shown_as, band) as integer) as band_id,
    shown_as as attribute,
    band,
    cast(
        dense_rank() over (
            partition by shown_as
            order by band = '(missing)', band = '(other)', band_start nulls first, band
        ) as integer
    ) as band_order,
    band_start as lower_bound,
    upper_bound
from bounded
