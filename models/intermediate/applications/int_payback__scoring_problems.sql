-- One row per input and column that the models need and the input lacks. Scoring an absent column
-- as if all its values were missing would give every applicant a wrong score in silence.
with

    cards as (select * from {{ ref("int_payback__cards") }} where is_in_use),

    cells as (select * from {{ ref("int_payback__cells") }}),

    used_attributes as (
        select cards.population, bins.attribute
        from cards
        inner join {{ ref("int_payback__bins") }} as bins on cards.card_id = bins.card_id
        union
        select cells.population, cells.attribute
        from cells
        inner join cards on cards.segment != 'all' and cells.segment is not null
        union
        select cells.population, cells.attribute
        from cells
        inner join {{ ref("int_payback__loan_bins") }} as bins on cells.attribute = bins.variable
        where cells.population = 'loans'
    ),

    sources as (
        {%- for attribute, derived in payback.derived_attributes().items() %}
            {%- for column in derived.needs %}
                select '{{ attribute }}' as attribute, '{{ column }}' as column_name
                union all
            {%- endfor %}
        {%- endfor %}
        select distinct attribute, attribute as column_name
        from cells
        where not is_derived
    ),

    inputs as (
        select distinct
            population,
            case when application_id is null then 'accounts' else 'applications' end as input
        from {{ ref("int_payback__subjects") }}
    ),

    needed as (
        select distinct inputs.input, sources.column_name
        from used_attributes
        inner join inputs on used_attributes.population = inputs.population
        inner join cells on used_attributes.attribute = cells.attribute
        inner join
            sources
            on cells.attribute = sources.attribute
            and (cells.is_derived or sources.column_name = sources.attribute)
    ),

    found as (
        select input, attribute as column_name
        from {{ ref("int_payback__attribute_list") }}
        where not is_derived
        union
        -- An account's first purchase comes from its statements, and `amount` stands in for it.
        select input, 'first_purchase' as column_name
        from {{ ref("int_payback__attribute_list") }}
        where input = 'accounts' or attribute = 'amount'
        union
        select input, column_name
        from {{ ref("stg_payback__input_columns") }}
    )

select
    needed.input,
    needed.column_name,
    'missing_attribute' as problem,
    'error' as severity,
    cast(null as bigint) as affected_rows,
    concat(needed.input, ' has no column ', needed.column_name, ', which a model reads') as example,
    'Add the column under this name. Leave a cell empty where its value is unknown.' as advice
from needed
left join found on needed.input = found.input and needed.column_name = found.column_name
where found.column_name is null
