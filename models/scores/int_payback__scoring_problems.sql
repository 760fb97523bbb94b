-- One row per input and column that the models need and the input lacks. Scoring an absent column
-- as if all its values were missing would give every applicant a wrong score in silence.
with

    scorecards as (select * from {{ ref("int_payback__scorecards") }} where is_in_use),

    cells as (select * from {{ ref("int_payback__cells") }} where known_at = 'now'),

    used as (
        select cells.population, cells.attribute, cells.is_derived
        from scorecards
        inner join {{ ref("int_payback__cell_points") }} using (scorecard_id)
        inner join cells using (cell_id)
        union
        select cells.population, cells.attribute, cells.is_derived
        from cells
        inner join scorecards on scorecards.segment != 'all' and cells.segment is not null
    ),

    sources as (
        {%- for attribute, derived in payback.derived_attributes().items() %}
            {%- for column in derived.needs %}
                select population, '{{ column }}' as column_name
                from used
                where attribute = '{{ attribute }}' and is_derived
                union all
            {%- endfor %}
        {%- endfor %}
        select population, attribute as column_name
        from used
        where not is_derived
    ),

    inputs as (
        select distinct
            population,
            case when application_id is null then 'accounts' else 'applications' end as input
        from {{ ref("int_payback__populations") }}
    ),

    needed as (
        select distinct input, column_name from sources inner join inputs using (population)
    ),

    listed as (
        select distinct input, attribute, is_derived from {{ ref("int_payback__attributes") }}
    ),

    found as (
        select input, attribute as column_name
        from listed
        where not is_derived
        union
        -- An account's first purchase comes from its statements, and `amount` stands in for it.
        select input, 'first_purchase' as column_name
        from listed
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
