-- One row per product, event and factor of its value model: each attribute's bands, each age, each
-- month of the calendar, and each driver's two changes.
{{ payback.mart() }}

{%- set events = {"default": "default", "closing": "prepayment"} %}
with

    cells as (
        select
            population,
            attribute,
            cell_id,
            case
                when rule in ('missing', 'unseen')
                then concat('(', rule, ')')
                when max(number_value) is not null
                then concat('= ', {{ payback.number_text("max(number_value)") }})
                when rule = 'value'
                then {{ payback.first_texts("text_value", "text_value", 1000, ", ") }}
                when max(lower_bound) is null and max(upper_bound) is null
                then 'any value'
                when max(lower_bound) is null
                then concat('< ', {{ payback.number_text("max(upper_bound)") }})
                when max(upper_bound) is null
                then concat('>= ', {{ payback.number_text("max(lower_bound)") }})
                else
                    concat(
                        {{ payback.number_text("max(lower_bound)") }},
                        ' to < ',
                        {{ payback.number_text("max(upper_bound)") }}
                    )
            end as band
        from {{ ref("int_payback__cells") }}
        where known_at = 'now'
        group by population, attribute, cell_id, rule
    ),

    effects as (
        select * from {{ payback.fitted("value", "effects") }} as fitted where rate != 'margin'
    ),

    rates as (
        select distinct population, attribute, rate
        from effects
        inner join cells using (population, cell_id)
    ),

    factors as (
        select
            population,
            case when rate = 'closing' then 'prepayment' else rate end as event,
            'attribute' as kind,
            attribute,
            band,
            cell_id as place,
            exp(coalesce(effect, 0)) as factor,
            null as attributes_say,
            coalesce(counts.accounts, 0) as accounts
        from cells
        inner join rates using (population, attribute)
        left join effects using (population, rate, cell_id)
        left join {{ payback.fitted("reference", "cell_counts") }} as counts using (cell_id)
        {%- for hazard, event in events.items() %}
            union all
            select
                population,
                '{{ event }}' as event,
                'age' as kind,
                'month_on_book' as attribute,
                {{ payback.to_text("month_on_book") }} as band,
                month_on_book as place,
                {{ hazard }}_hazard as factor,
                {{ "attributes_say" if hazard == "default" else "1e0 as attributes_say" }},
                null as accounts
            from {{ payback.fitted("value", "months") }} as fitted
            union all
            select
                population,
                '{{ event }}' as event,
                'calendar' as kind,
                'month' as attribute,
                {{ payback.month_text("month_index") }} as band,
                month_index as place,
                exp({{ hazard }}_level) as factor,
                null as attributes_say,
                null as accounts
            from {{ payback.fitted("value", "calendar") }} as fitted
            {%- for change, words in {"yearly": "over twelve months", "since_opening": "since opening"}.items() %}
                union all
                select
                    population,
                    '{{ event }}' as event,
                    'driver' as kind,
                    driver as attribute,
                    concat(
                        'up ',
                        case when is_index then '5%' else {{ payback.number_text("point") }} end,
                        ' {{ words }}'
                    ) as band,
                    {{ loop.index }} as place,
                    exp(
                        {{ hazard }}_{{ change }}
                        * case when is_index then ln(105e-2) / point else 1 end
                    ) as factor,
                    null as attributes_say,
                    null as accounts
                from {{ payback.fitted("value", "drivers") }} as fitted
            {%- endfor %}
        {%- endfor %}
    )

select
    {{ payback.value_product("population") }} as product,
    event,
    kind,
    attribute,
    cast(
        row_number() over (
            partition by population, event, kind, attribute order by place
        ) as integer
    ) as band_number,
    band,
    factor,
    attributes_say,
    accounts
from factors
