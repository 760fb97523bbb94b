-- One row per month on book, pair of measures and pair of their deciles (paper 2, section 5.3).
-- Each measure is ranked once, whatever it is paired with.
{{ payback.mart() }}

{%- set measures = payback.measures() %}
{%- set pairs = payback.measure_pairs() %}
with

    -- Past the horizon only customers who stayed have rows, so later months would mislead.
    standings as (
        select
            {%- for measure in measures %}
                {{ payback.standing(measure) }} as {{ measure }}_standing,
            {%- endfor %}
            month_on_book
        from {{ ref("payback__customer_months") }}
        where
            {{ payback.shows_profit() }}
            and cumulative_profit is not null
            and month_on_book <= {{ payback.setting("horizon_months") }}
    ),

    sizes as (select month_on_book, count(*) as customers from standings group by 1),

    -- A tie's first place plus its last is twice its average rank, and a whole number.
    ranked as (
        select
            {%- for measure in measures %}
                rank() over by_{{ measure }}
                + count(*) over by_{{ measure }} as {{ measure }}_places,
            {%- endfor %}
            month_on_book
        from standings
        window
            {%- for measure in measures %}
                by_{{ measure }} as (
                    partition by month_on_book order by {{ measure }}_standing desc
                )
                {{- "," if not loop.last }}
            {%- endfor %}
    ),

    -- From here a measure's name holds twice its rank's distance from the mean rank.
    centred as (
        select
            {%- for measure in measures %}
                cast(
                    floor(5 * ({{ measure }}_places - 2) / customers) + 1 as integer
                ) as {{ measure }}_decile,
                {{ measure }}_places - customers - 1 as {{ measure }},
            {%- endfor %}
            month_on_book
        from ranked
        inner join sizes using (month_on_book)
    ),

    cells as (
        select
            month_on_book,
            {%- for measure in measures %} {{ measure }}_decile, {%- endfor %}
            {%- for a, b in pairs + zip(measures, measures) | list %}
                sum(cast({{ a }} * {{ b }} as decimal(18, 0))) as {{ a }}_by_{{ b }},
            {%- endfor %}
            count(*) as customers
        from centred
        group by 1, 2, 3, 4, 5
    ),

    pairs as (
        {% for a, b in pairs %}
            select
                month_on_book,
                '{{ a }}' as measure_a,
                '{{ b }}' as measure_b,
                {{ a }}_decile as decile_a,
                {{ b }}_decile as decile_b,
                cast(sum(customers) as bigint) as customers,
                sum({{ a }}_by_{{ a }}) as squares_a,
                sum({{ b }}_by_{{ b }}) as squares_b,
                sum({{ a }}_by_{{ b }}) as products
            from cells
            group by 1, 4, 5 {{ "union all" if not loop.last }}
        {% endfor %}
    ),

    deciles_a as (
        select month_on_book, measure_a, measure_b, decile_a, sum(customers) as in_decile_a
        from pairs
        group by 1, 2, 3, 4
    ),

    deciles_b as (
        select
            month_on_book,
            measure_a,
            measure_b,
            decile_b,
            sum(customers) as in_decile_b,
            sum(sum(customers)) over (partition by month_on_book, measure_a, measure_b) as everyone
        from pairs
        group by 1, 2, 3, 4
    )

select
    month_on_book,
    measure_a,
    measure_b,
    decile_a,
    decile_b,
    coalesce(pairs.customers, 0) as customers,
    {{ payback.divide("coalesce(pairs.customers, 0)", "in_decile_a") }} as share_of_decile_a,
    {{ payback.divide("in_decile_a * in_decile_b", "everyone") }} as expected_customers,
    round(
        {{ payback.divide("sum(products) over pair", "sqrt(cast(sum(squares_a) over pair as double) * cast(sum(squares_b) over pair as double))") }},
        12
    ) as spearman
from deciles_a
inner join deciles_b using (month_on_book, measure_a, measure_b)
left join pairs using (month_on_book, measure_a, measure_b, decile_a, decile_b)
window pair as (partition by month_on_book, measure_a, measure_b)
